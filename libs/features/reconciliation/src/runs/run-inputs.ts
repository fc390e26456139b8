import { buffer } from 'node:stream/consumers';
import { withLayout, type Quarter, type ReferenceData, type Side } from '@cler/fehb';
import { scanFile, scanFromBytes, scanToBytes, type Scan, type Source } from '@cler/matching';
import type { RunReading } from '@cler/transmissions';
import { FileStore, type FileStoreAccess } from '@cler/encryption';

export interface InputFile extends RunReading {
  transmissionId: number;
  side: Side;
  submitterId: string;
  isTyped: boolean;
}

export interface RunTask {
  store: FileStoreAccess;
  runId: number;
  quarter: Quarter;
  files: InputFile[];
}

/** What a run keeps in the file store while it lasts: the reference data as it was at the start, and a scan of each file. */
export const referenceNameOf = (runId: number): string => `runs/${runId}-reference`;
export const scanNameOf = (runId: number, transmissionId: number): string => `runs/${runId}-scan-${transmissionId}`;

/** A run's inputs, as a thread reads them. */
export class RunInputs {
  private constructor(
    readonly store: FileStore,
    readonly reference: ReferenceData,
    private readonly runId: number,
  ) {}

  static async open({ store: access, runId }: RunTask): Promise<RunInputs> {
    const store = await FileStore.open(access);
    return new RunInputs(
      store,
      JSON.parse((await buffer(store.read(referenceNameOf(runId)))).toString()) as ReferenceData,
      runId,
    );
  }

  sourceOf({ storedAs, submitted }: InputFile): Source {
    const source = (): AsyncIterable<Buffer> => this.store.read(storedAs);
    return submitted ? { ...submitted, source } : source;
  }

  referenceOf(file: InputFile): ReferenceData {
    return withLayout(this.reference, file);
  }

  async scan(file: InputFile): Promise<void> {
    const { scan } = await scanFile(this.sourceOf(file), this.referenceOf(file));
    await this.store.write(scanNameOf(this.runId, file.transmissionId), [scanToBytes(scan)]);
  }

  async scanOf({ transmissionId }: InputFile): Promise<Scan> {
    const chunks: Buffer[] = [];
    for await (const chunk of this.store.read(scanNameOf(this.runId, transmissionId))) chunks.push(chunk);
    return scanFromBytes(Buffer.concat(chunks));
  }
}
