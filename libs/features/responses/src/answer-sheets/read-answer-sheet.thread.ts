import { Refusal } from '@cler/fehb';
import type { ThreadWork } from '@cler/platform';
import { readAnswerSheet, type AnswerSheet } from './read-answer-sheet';

/** A refusal would lose its class on the way from the thread, so it is returned as data. */
type Reading = AnswerSheet | Pick<Refusal, 'kind' | 'message' | 'problems'>;

export const work: ThreadWork<{ bytes: Uint8Array; name: string }, Reading> = ({ bytes, name }) =>
  readAnswerSheet(Buffer.from(bytes), name).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    return { kind: error.kind, message: error.message, problems: error.problems };
  });
