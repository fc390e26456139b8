import { checkFamilies, type CarrierFiles, type CarrierTotals, type LoadBlocks } from '@cler/eligibility';
import { FileStore, type FileStoreAccess } from '@cler/encryption';
import { Reference, withLayout, type Quarter, type ReferenceData } from '@cler/fehb';
import type { ThreadWork } from '@cler/platform';
import type { CarrierFile, SealedMembers } from '@cler/transmissions';
import { FoundRows, type SoughtEnrollee } from '../findings/found-rows';

const PIECE_BYTES = 4 << 20;

interface CheckTask {
  store: FileStoreAccess;
  quarter: Quarter;
  reference: ReferenceData;
  files: CarrierFile[];
}

interface Outcome {
  carriers: CarrierTotals[];
  sought: SoughtEnrollee[];
}

type AskForMembers = (transmissionId: number) => Promise<SealedMembers[]>;

/** Checks all carriers' members, and hands over what it finds as COPY input. */
export const work: ThreadWork<CheckTask, Outcome, Uint8Array, AskForMembers> = async (task, emit, ask) => {
  const { quarter, reference, files } = task;
  const store = await FileStore.open(task.store);
  const membersIn =
    ({ id }: CarrierFile): LoadBlocks =>
    async () =>
      (await ask(id)).map(({ number, sealedMembers: { buffer, byteOffset, length } }) => ({
        number,
        bytes: store.keyring.unseal(Buffer.from(buffer, byteOffset, length)),
      }));
  const opened = (file: CarrierFile): CarrierFiles['files'][number] => {
    const source = (): AsyncIterable<Buffer> => store.read(file.storedAs);
    return {
      source: file.submitted ? { ...file.submitted, source } : source,
      reference: new Reference(withLayout(reference, file)),
      members: file.hasMembers ? membersIn(file) : undefined,
    };
  };
  const carriers = [...new Set(files.map(({ submitterId }) => submitterId))].map((carrier) => {
    const own = files.filter(({ submitterId }) => submitterId === carrier);
    return {
      carrier,
      files: own.filter(({ content }) => content === 'enrollment').map(opened),
      tables: own.filter(({ content }) => content === 'family').map(membersIn),
    };
  });

  const check = await checkFamilies({ quarter, reference, carriers });
  const found = new FoundRows(quarter, new Reference(reference), store.keyring);
  for await (const households of check.households()) {
    for (const household of households) found.add(household);
    if (found.rows.size >= PIECE_BYTES) await emit(found.rows.take());
  }
  await emit(found.rows.take());
  return { carriers: check.carriers, sought: found.sought };
};
