import { compactDay } from '@cler/fehb';
import { InterchangeWriter, mutuallyDefined, segment, x12Text } from '@cler/x12';
import type { Readable } from 'node:stream';
import { streamOf, type CorrectiveActions, type CorrectiveFileHeading } from './corrective-action';
import { memberActionLoops, memberLoops } from './x12-members';

const VERSION = '005010X220A1';
const SENDER = 'CLER';
const TIME = '0000';
/** The most that the implementation guide allows in one transaction set. */
const MOST_MEMBERS = 10_000;

/** Year, quarter and the file's number in it, so that no carrier gets the same one twice. */
function controlNumber({ quarter, sequence }: CorrectiveFileHeading): string {
  return quarter.replace('Q', '') + String(sequence).padStart(4, '0');
}

function setOpening(heading: CorrectiveFileHeading, set: number): string[] {
  return [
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
  const writer = new InterchangeWriter({
    sender: mutuallyDefined(SENDER),
    receiver: mutuallyDefined(heading.carrierId),
    day: heading.createdOn,
    time: TIME,
    controlNumber: controlNumber(heading),
    functionalId: 'BE',
    transactionSet: '834',
    version: VERSION,
    usage: 'P',
  });
  const openSet = (): string => writer.openSet() + writer.add(setOpening(heading, writer.setNumber));
  let membersInSet = 0;

  for await (const item of items) {
    if (writer.setNumber === 0) yield writer.open() + openSet();
    const members = 'member' in item ? memberActionLoops(item) : memberLoops(item);
    // A dependent with no subscriber would be taken for one of the subscriber before.
    const opensSet = 'member' in item && !item.enrollee && membersInSet > 0;
    if (opensSet || membersInSet + members.length > MOST_MEMBERS) {
      yield writer.closeSet() + openSet();
      membersInSet = 0;
    }
    membersInSet += members.length;
    yield writer.add(members.flat());
  }
  if (writer.setNumber > 0) yield writer.closeSet() + writer.close();
}

/**
 * The content of a corrective-action file as an X12 834, written in flat memory. An 834 must have a member, so with no
 * items there is none, and the stream is empty.
 */
export function correctiveAction834(heading: CorrectiveFileHeading, items: CorrectiveActions): Readable {
  return streamOf(segmentsOf(heading, items));
}
