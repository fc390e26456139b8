import { compactDay } from '@cler/fehb';
import type { Readable } from 'node:stream';
import { streamOf, type CorrectiveActions, type CorrectiveFileHeading } from './corrective-action';
import { memberLoops } from './x12-members';
import { segment, x12Text } from './x12-segment';

const VERSION = '005010X220A1';
const SENDER = 'CLER';
const TIME = '0000';
/** The most that the implementation guide allows in one transaction set. */
const MOST_MEMBERS = 10_000;

const setNumber = (set: number): string => String(set).padStart(4, '0');

/** Year, quarter and the file's number in it, so that no carrier gets the same one twice. */
function controlNumber({ quarter, sequence }: CorrectiveFileHeading): string {
  return quarter.replace('Q', '') + String(sequence).padStart(4, '0');
}

/** Its elements have fixed widths, and two of them declare the delimiters. */
function interchangeHeader(heading: CorrectiveFileHeading): string {
  const blank = ' '.repeat(10);
  const parties = ['ZZ', SENDER.padEnd(15), 'ZZ', x12Text(heading.carrierId).padEnd(15)];
  const date = compactDay(heading.createdOn).slice(2);
  return `${['ISA', '00', blank, '00', blank, ...parties, date, TIME, '^', '00501', controlNumber(heading), '0', 'P', ':'].join('*')}~\n`;
}

function setOpening(heading: CorrectiveFileHeading, set: number): string[] {
  return [
    segment('ST', '834', setNumber(set), VERSION),
    segment(
      'BGN',
      '00',
      `${heading.quarter}-${heading.sequence}-${set}`,
      compactDay(heading.createdOn),
      TIME,
      '',
      '',
      '',
      '2',
    ),
    segment('N1', 'P5', 'FEHB PROGRAM', '94', 'FEHB'),
    segment('N1', 'IN', x12Text(heading.carrierName).slice(0, 60), '94', heading.carrierId),
  ];
}

async function* segmentsOf(heading: CorrectiveFileHeading, items: CorrectiveActions): AsyncGenerator<string> {
  const control = controlNumber(heading);
  const set = { number: 0, segments: 0, members: 0 };
  const open = (): string => {
    const opening = setOpening(heading, set.number + 1);
    Object.assign(set, { number: set.number + 1, segments: opening.length, members: 0 });
    return opening.join('');
  };
  const close = (): string => segment('SE', set.segments + 1, setNumber(set.number));

  yield interchangeHeader(heading);
  yield segment('GS', 'BE', SENDER, heading.carrierId, compactDay(heading.createdOn), TIME, control, 'X', VERSION);
  yield open();
  for await (const item of items) {
    const members = memberLoops(item);
    if (set.members + members.length > MOST_MEMBERS) yield close() + open();
    const segments = members.flat();
    set.members += members.length;
    set.segments += segments.length;
    yield segments.join('');
  }
  yield close() + segment('GE', set.number, control) + segment('IEA', 1, control);
}

/** The content of a corrective-action file as an X12 834, written in flat memory. */
export function correctiveAction834(heading: CorrectiveFileHeading, items: CorrectiveActions): Readable {
  return streamOf(segmentsOf(heading, items));
}
