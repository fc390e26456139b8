const MIB = 2 ** 20;

export const FILE_LIMITS = {
  /** Twice the longest record that a mainframe writes. */
  lineBytes: 65_536,
  /** What a gzip or zip file may unpack to. The largest real file is under 1 GiB. */
  unpackedBytes: 4096 * MIB,
  /** Real files shrink about tenfold, so a file that unpacks further than this holds no real records… */
  packingRatio: 200,
  /** …unless it is small. */
  unpackedBytesAtAnyRatio: 128 * MIB,
  ownLayoutLength: 2000,
} as const;

/** Content that stops the reading. It ends in a verdict on the file, and never leaves this lib. */
export class Unreadable extends Error {}
