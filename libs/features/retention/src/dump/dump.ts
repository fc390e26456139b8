import type { Bytes } from '@cler/encryption';
import type { Column } from '../tables/catalog';

// Archives and backups are both dumps: frames, each a 4-byte length and that many bytes, compressed with Brotli.
//
//   dump = manifest, piece*, empty frame, checksum
//   piece  = heading, frame of content*, empty frame, checksum
//
// The manifest and the headings are JSON. A checksum is the SHA-256 of every byte before it, so it does not depend on
// the key that the dump is sealed with. Whatever a release has written, every later release must read.
export const FORMAT = 1;

/** Its content is the rows, in PostgreSQL's binary COPY format. */
export interface TableHeading {
  kind: 'table';
  table: string;
  columns: Column[];
}

/** Its content is a stored file, in clear. */
export interface FileHeading {
  kind: 'file';
  name: string;
}

export interface Piece {
  heading: TableHeading | FileHeading;
  content: Bytes;
}

export interface Totals {
  rows: number;
  files: number;
  checksum: string;
}
