export const FILE_LIMITS = {
  /** Twice the longest record that a mainframe writes. */
  lineBytes: 65_536,
  ownLayoutLength: 2000,
} as const;
