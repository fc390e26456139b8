import { on } from 'node:events';
import { constants, getPriority, setPriority } from 'node:os';
import { pathToFileURL } from 'node:url';
import type { Assignment, FromThread, ThreadWork, ToThread } from './protocol';

const PIECES_AHEAD = 2;

// People's requests go before heavy work. On Linux this lowers only the calling thread.
if (process.platform === 'linux') setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));

export default async function carryOut({ entry, task, port }: Assignment): Promise<unknown> {
  const answers = on(port, 'message') as AsyncIterableIterator<[ToThread], undefined>;
  const send = async (message: FromThread, transfer?: ArrayBuffer[]): Promise<ToThread> => {
    port.postMessage(message, transfer);
    return (await answers.next()).value?.[0] ?? 'give-up';
  };
  const untaken: Promise<ToThread>[] = [];
  try {
    const { work } = (await import(pathToFileURL(entry).href)) as { work: ThreadWork<unknown, unknown, unknown> };
    return await work(
      task,
      async (piece) => {
        if (untaken.push(send({ piece }, buffersIn(piece))) >= PIECES_AHEAD) answerIn(await untaken.shift());
      },
      async (question) => answerIn(await send({ question })),
    );
  } finally {
    port.postMessage({ finished: true } satisfies FromThread);
    await answers.return?.();
  }
}

function answerIn(message: ToThread | undefined): unknown {
  if (typeof message !== 'object') throw new Error('The work was called off');
  return message.answer;
}

/** The byte arrays of a piece are handed over, not copied. A `Buffer` may share its memory with others, so it is copied. */
function buffersIn(piece: unknown): ArrayBuffer[] {
  const parts: unknown[] = piece instanceof Uint8Array ? [piece] : Object.values(Object(piece) as object);
  return parts.flatMap((part) =>
    part instanceof Uint8Array && !Buffer.isBuffer(part) ? [part.buffer as ArrayBuffer] : [],
  );
}
