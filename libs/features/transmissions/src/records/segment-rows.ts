import { randomUUID } from 'node:crypto';
import { CopyRows } from '@cler/binary-copy';
import type { Keyring } from '@cler/encryption';
import type { Quarter } from '@cler/fehb';
import type { Directory, SegmentKind } from '@cler/record-index';

const newId = (): Buffer => Buffer.from(randomUUID().replaceAll('-', ''), 'hex');

/** Seals a quarter's segments, one after another, into rows of `index_block` and `index_segment`. */
export class SegmentRows {
  readonly blocks = new CopyRows(3);
  readonly segments = new CopyRows(4);
  private id = newId();

  constructor(
    private readonly quarter: Quarter,
    private readonly keyring: Keyring,
  ) {}

  readonly addBlock = (number: number, entries: Uint8Array): void => {
    this.blocks.row().bytes(this.id).integer(number).bytes(this.keyring.seal(entries));
  };

  /** Ends the segment whose blocks have been added. */
  readonly addSegment = (kind: SegmentKind, directory: Directory): void => {
    this.segments.row().bytes(this.id).text(this.quarter).text(kind).bytes(this.keyring.sealJson(directory));
    this.id = newId();
  };
}
