export const EXIT_FILE_REJECTED = 1;
