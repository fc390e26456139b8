import type { Side } from '@cler/fehb';
import type { DetailBatch } from './detail-batch';
import type { ControlRecord, Header } from './enrollment-layouts';
import type { Selection } from './line-splitter';
import type { Traits } from './traits';

/**
 * Reads one file from start to end, and gives it as the enrollment file that it stands for. No content makes it throw:
 * what stops the reading is told in `obstacle`. Call `readHeader`, then `readDetails` or `close`.
 */
export interface DetailReader {
  /** Known even where the rest of the header is not readable. */
  readonly side: Side | null;
  readonly footer: ControlRecord | null;
  readonly lineAfterFooter: number | null;
  /** The last line that was read and is not empty. */
  readonly lastLine: number;
  readonly obstacle: string | null;
  /** How the file was saved, as far as it has been read. A caller that looks closer may add to it. */
  readonly traits: Traits;
  /** The same, in words. */
  readonly detected: string;
  /** For a `Selection` of this file, once it has been read. It is 0 where no line can be passed over. */
  readonly stride: number;
  readHeader: () => Promise<Header | null>;
  /** With a selection, the batches hold those lines and maybe others. */
  readDetails: (selection?: Selection) => AsyncGenerator<DetailBatch>;
  close: () => Promise<void>;
}
