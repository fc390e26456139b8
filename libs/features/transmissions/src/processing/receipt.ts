import { countOf, REJECTION_KINDS, fileCode, formatCount, formatDay, formatMoney, type Day } from '@cler/fehb';
import type { Clock, Letter } from '@cler/platform';
import { describeFile } from '../series';
import type { Transmission } from '../transmission.entity';
import type { FileReport } from './file-report';

const CAUSES_IN_A_MAIL = 5;

/** The one answer to a file. It leaves out the file's name, which may be an enrollee's. */
export function receiptFor(
  file: Transmission,
  { causes, warning, original }: FileReport,
  cutOff: Day | null,
  clock: Clock,
): Letter {
  const accepted = file.status === 'accepted';
  const isInTime = !cutOff || clock.today() <= cutOff;
  const by = cutOff ? ` by the end of ${formatDay(cutOff)}` : '';
  const facts: Letter['facts'] = [
    ['Transmission', String(file.id)],
    ['Submitter', file.submitterId ?? 'unknown'],
    ['Received', clock.format(file.receivedAt)],
  ];
  if (file.content === 'family') facts.push(['Family members', formatCount(file.records)]);
  else
    facts.push(
      ['Records', formatCount(file.records)],
      ['Records in error', formatCount(file.inError)],
      ['Records with only a warning', formatCount(file.warnings)],
    );
  if (original?.familyMembers) facts.push(['Family members', formatCount(original.familyMembers)]);
  if (file.side === 'payroll') facts.push(['Total amount', formatMoney(file.totalAmount)]);
  if (original?.withoutCoverage)
    facts.push(['Members left out, with no health coverage in force', formatCount(original.withoutCoverage)]);
  if (original?.withoutSubscriber)
    facts.push(['Family members left out, with no subscriber', formatCount(original.withoutSubscriber)]);
  return {
    subject: `Your ${describeFile(file)} was ${file.status} (transmission ${file.id})`,
    paragraphs: accepted
      ? [
          `CLER accepted your file${file.processingCode === 'R' ? ', which replaces your earlier ones' + (file.content === 'pay-period' ? ' for that period' : '') : ''}.`,
          ...(warning ? [warning] : []),
          leftOut(file, isInTime ? ` Send corrections in an additional file (processing code A)${by}.` : ''),
        ]
      : [
          'CLER rejected your file, and loaded nothing from it. Any file of yours that was accepted before stays in force.' +
            (isInTime ? ` Correct it and send it again${by}.` : ''),
        ],
    items:
      file.isRoster && (file.records === 0 || file.codes.includes(fileCode('header', file.side)))
        ? file.codes.map((code) => rosterCause(code, file))
        : causes.slice(0, CAUSES_IN_A_MAIL).map(({ code, message }) => `Code ${code}. ${message}`),
    facts,
    links: [
      {
        label: file.inError
          ? 'See the records in error, and download them with line and reason'
          : 'See the transmission',
        path: `/transmissions/${file.id}`,
      },
    ],
  };
}

function leftOut({ leftOut: count, content }: Transmission, remedy: string): string {
  if (content === 'family')
    return 'The members will be checked with the next reconciliation. Your enrollment file is separate.';
  if (count === 0) return 'No record was left out.';
  const work = content === 'pay-period' ? 'the payments and balances' : 'the reconciliation';
  return `${countOf(count, 'record was', 'records were')} rejected, and will be left out of ${work}.${remedy}`;
}

// What is wrong with a roster is told with its file's name and its cells, so that stays behind the sign-in.
function rosterCause(code: number, { content }: Transmission): string {
  const noun = content === 'family' ? 'table' : 'roster';
  const cause = Object.values(REJECTION_KINDS).find(({ number }) => number === code % 100);
  return `Code ${code}. ${cause === REJECTION_KINDS.header ? `The ${noun} could not be read. CLER shows the rows and columns at fault` : (cause?.title ?? '')}.`;
}
