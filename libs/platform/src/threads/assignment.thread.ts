import { on } from 'node:events';
import { pathToFileURL } from 'node:url';
import type { Assignment, FromThread, ThreadWork, ToThread } from './protocol';

const PIECES_AHEAD = 2;

export default async function carryOut({ entry, task, port }: Assignment): Promise<unknown> {
  const answers = on(port, 'message') as AsyncIterableIterator<[ToThread], undefined>;
  const send = (message: FromThread): void => port.postMessage(message);
  let unanswered = 0;
  try {
    const { work } = (await import(pathToFileURL(entry).href)) as { work: ThreadWork<unknown, unknown, unknown> };
    return await work(task, async (piece) => {
      send({ piece });
      if (++unanswered < PIECES_AHEAD) return;
      if ((await answers.next()).value?.[0] !== 'taken') throw new Error('The work was called off');
      unanswered--;
    });
  } finally {
    send({ finished: true });
    await answers.return?.();
  }
}
