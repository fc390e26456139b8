import { SingleBar } from 'cli-progress';

/** Runs work that reports its share done, from 0 to 1. A bar shows only where a person is watching. */
export async function withProgress<Result>(
  title: string,
  work: (report: (share: number) => void) => Result,
): Promise<Awaited<Result>> {
  if (!process.stderr.isTTY) return await work(() => undefined);
  const format = `${title.padEnd(10)} {bar} {percentage}%`;
  const bar = new SingleBar({
    format,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    linewrap: true,
  });
  bar.start(1000, 0);
  try {
    return await work((share) => bar.update(Math.round(1000 * share)));
  } finally {
    bar.stop();
  }
}
