/** The most that a block of lines or of the index holds. Sealed, two of them fill one page of PostgreSQL. */
export const BLOCK_BYTES = 4000;
