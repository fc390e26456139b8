import { buffer } from 'node:stream/consumers';
import { withLayout, type Quarter, type ReferenceData, type Side } from '@cler/fehb';
import { readExcerpt, scanFile, type Excerpt, type ExcerptRequest, type Scan, type Source } from '@cler/matching';
import { KeptScans } from '@cler/record-index';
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

/** What a run keeps in the file store while it lasts, so that all of its jobs use the reference data as it was at the start. */
export interface RunReference {
  reference: ReferenceData;
  scanVersion: string;
}

/** Excerpts for any thread to take, in this order. */
export interface ExcerptList {
  requests: ExcerptRequest[];
  /** Shared by the threads: how many they have taken. */
  taken: Int32Array;
}

export const referenceNameOf = (runId: number): string => `runs/${runId}-reference`;

/** A run's inputs, as a thread reads them. */
export class RunInputs {
  private constructor(
    private readonly files: InputFile[],
    readonly store: FileStore,
    readonly reference: ReferenceData,
    private readonly scans: KeptScans,
  ) {}

  static async open({ store: access, runId, files }: RunTask): Promise<RunInputs> {
    const store = await FileStore.open(access);
    const { reference, scanVersion } = JSON.parse(
      (await buffer(store.read(referenceNameOf(runId)))).toString(),
    ) as RunReference;
    return new RunInputs(files, store, reference, new KeptScans(store, scanVersion));
  }

  sourceOf({ storedAs, submitted }: InputFile): Source {
    const source = (): AsyncIterable<Buffer> => this.store.read(storedAs);
    return submitted ? { ...submitted, source } : source;
  }

  private referenceOf(file: InputFile): ReferenceData {
    return withLayout(this.reference, file);
  }

  /** The file's kept scan, which is made anew if it is missing or of other reference data. */
  async scanOf(file: InputFile): Promise<Scan> {
    const kept = await this.scans.find(file.storedAs);
    if (kept) return kept;
    const { scan } = await scanFile(this.sourceOf(file), this.referenceOf(file));
    await this.scans.keep(file.storedAs, scan);
    return scan;
  }

  /** Reads one after another until none is left, and gives them by their places in the list. */
  async takeExcerpts({ requests, taken }: ExcerptList): Promise<Map<number, Excerpt>> {
    const excerpts = new Map<number, Excerpt>();
    for (;;) {
      const place = Atomics.add(taken, 0, 1);
      const request = requests[place];
      const file = request && this.files[request.file];
      if (!file) return excerpts;
      excerpts.set(place, await readExcerpt(this.sourceOf(file), this.referenceOf(file), request.selection));
    }
  }
}
