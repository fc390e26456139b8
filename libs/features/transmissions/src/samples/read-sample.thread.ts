import { maskSsnsIn, planYearOf, Refusal, sideOf, type Reference } from '@cler/fehb';
import { sampleOf, type SubmittedFile } from '@cler/formats';
import type { ThreadWork } from '@cler/platform';
import { sampleRoster } from '@cler/reference';
import { openSample, type SampleTask } from './sample-task';
import type { SampleView } from './sample.dto';

type Content = Omit<SampleView, 'fields'>;

const EXAMPLES = 3;
const NOTHING = { lines: [], lastLine: '', hasLineBreaks: true, places: [], columns: [] };

/** A refusal crosses back as its text, because an error loses its class between threads. */
export const work: ThreadWork<SampleTask & { length?: number }, Content | { refused: string }> = async (task) => {
  const { file, reference } = await openSample(task);
  const { kind, lines, lastLines, hasLineBreaks, places, obstacle } = await sampleOf(file, { length: task.length });
  if (kind === 'roster') return readRoster(task, file, reference);
  if (lines.length === 0 && places.length === 0)
    return { refused: obstacle ?? 'The sample holds no records. Choose one that has a few.' };
  if (kind !== 'x12-834')
    return {
      ...NOTHING,
      format: 'fixed-width',
      lines,
      lastLine: lastLines.at(-1) ?? lines.at(-1) ?? '',
      hasLineBreaks,
    };
  return {
    ...NOTHING,
    format: 'x12-834',
    places: places.map(({ place, example }) => ({ place, example: maskSsnsIn(example) })),
  };
};

async function readRoster(
  { file: { submitterId }, quarter, layout }: SampleTask,
  { source, name }: SubmittedFile,
  reference: Reference,
): Promise<Content | { refused: string }> {
  try {
    const options = {
      side: sideOf(submitterId),
      submitterId,
      planYear: planYearOf(quarter),
      reference,
      headings: layout?.headings,
    };
    const { columns, rows } = await sampleRoster(source, name, options);
    const examplesIn = (index: number): string[] => rows.slice(0, EXAMPLES).map((row) => row[index] ?? '');
    return {
      ...NOTHING,
      format: 'table',
      columns: columns.map((column, index) => ({ ...column, examples: examplesIn(index) })),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { refused: [error.message, ...error.problems.map(({ message }) => message)].join(' ') };
  }
}
