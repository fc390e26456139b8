export const EXIT = {
  /** A file was rejected, or what was verified is damaged. */
  foundWanting: 1,
  wrongCall: 2,
  fault: 3,
} as const;
