import { Unreadable, type Chunks } from '@cler/decoding';
import { visitSegments } from './read-segments';

/** What an 834 says of itself before its first member. A value that it lacks is ''. */
export interface Heading834 {
  /** GS02 */
  sender: string;
  /** GS08 */
  version: string;
  /** YYYYMMDD as it was sent, so it may be no date. */
  asOfDate: string;
}

/** A header has about ten segments. */
const MOST_SEGMENTS = 1000;

/** Reads no more than the first transaction set's header. Throws `Unreadable` where there is no ISA. */
export async function readHeading(text: Chunks): Promise<Heading834> {
  const heading = { sender: '', version: '' };
  const dates = { effective: '', created: '' };
  const progress = { segments: 0, isDone: false };
  const pieces = visitSegments(text, (segment) => {
    const { tag, number } = segment;
    progress.segments = number;
    progress.isDone ||= tag === 'INS' || tag === 'SE' || number > MOST_SEGMENTS;
    if (progress.isDone) return;
    if (tag === 'GS') Object.assign(heading, { sender: segment.code(2), version: segment.code(8) });
    if (tag === 'BGN') dates.created = segment.element(3);
    if (tag === 'DTP' && segment.code(1) === '007')
      dates.effective = segment.element(3).replace(/^(\d{8})-\d{8}$/, '$1');
  });
  try {
    while (!progress.isDone && !(await pieces.next()).done);
  } catch (error) {
    // What is wrong further on is for the reading of the whole file to report.
    if (progress.segments === 0 || !(error instanceof Unreadable)) throw error;
  } finally {
    await pieces.return(undefined);
  }
  return { ...heading, asOfDate: dates.effective || dates.created };
}
