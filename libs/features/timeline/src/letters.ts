import {
  countOf,
  formatCount,
  formatDay,
  formatMoney,
  planYearOf,
  SUBMITTER_NOUN,
  type Day,
  type Quarter,
  type QuarterDates,
} from '@cler/fehb';
import type { Letter } from '@cler/platform';
import type { SubmitterProgress } from '@cler/reconciliation';

export interface Occasion {
  quarter: Quarter;
  dates: QuarterDates;
}

const discrepancies = (count: number): string => countOf(count, 'discrepancy', 'discrepancies');
const named = ({ name, id }: SubmitterProgress): string => `${name} (${id})`;
const SEND = [{ label: 'Send or check a file', path: '/transmissions' }];
const LOAD_RATES = [{ label: 'Load the rates', path: '/admin/rates' }];

function onlyTyped({ hasFile, typedRecords }: SubmitterProgress): string[] {
  if (hasFile || typedRecords === 0) return [];
  return [
    `What you entered online (${countOf(typedRecords, 'record')}) adds to a file, and does not count as one. If you have no other enrollees, send a file with no records.`,
  ];
}

export function filesDue({ quarter, dates }: Occasion, party: SubmitterProgress): Letter {
  return {
    subject: `Your ${quarter} enrollment file is due ${formatDay(dates.B)}`,
    paragraphs: [
      party.hasFile
        ? `CLER has accepted a ${quarter} file from ${named(party)} already. You can add to it or replace it until the cut-off.`
        : `Please send the ${quarter} enrollment file of ${named(party)}. You can check it in CLER before you send it.`,
      ...onlyTyped(party),
    ],
    facts: [
      ['Due', formatDay(dates.B)],
      ['Cut-off', `the end of ${formatDay(dates.D)}`],
    ],
    links: SEND,
  };
}

export function fileMissing({ quarter, dates }: Occasion, party: SubmitterProgress): Letter {
  return {
    subject: `Your ${quarter} enrollment file is overdue`,
    paragraphs: [
      `CLER has no accepted ${quarter} file from ${named(party)}. It was due ${formatDay(dates.B)}.`,
      `Send it by the end of ${formatDay(dates.D)}. A file that comes later is left out of this quarter, and OPM is told.`,
      ...onlyTyped(party),
    ],
    links: SEND,
  };
}

export function nonSubmitters({ quarter, dates }: Occasion, parties: SubmitterProgress[]): Letter {
  const missing = parties.filter(({ hasFile }) => !hasFile);
  const share = (side: SubmitterProgress['side']): [string, string] => {
    const count = (among: SubmitterProgress[]): string =>
      formatCount(among.filter((party) => party.side === side).length);
    return [
      `${side === 'payroll' ? 'Payroll offices' : 'Carriers'} with no file`,
      `${count(missing)} of ${count(parties)}`,
    ];
  };
  return {
    subject: `${quarter}: ${countOf(missing.length, 'non-submitter')}`,
    paragraphs: [
      missing.length
        ? `These had no accepted file at the cut-off, ${formatDay(dates.D)}. Their enrollees were not compared.`
        : `Every active payroll office and carrier had an accepted file at the cut-off, ${formatDay(dates.D)}.`,
    ],
    items: missing.map(
      (party) =>
        `${named(party)}, ${SUBMITTER_NOUN[party.side]}${party.typedRecords ? `, with only ${countOf(party.typedRecords, 'record')} entered online` : ''}`,
    ),
    facts: [share('payroll'), share('carrier')],
    links: [{ label: 'Open the report', path: `/reports/non-submitters?quarter=${quarter}` }],
  };
}

export function reportsReady({ quarter, dates }: Occasion, party: SubmitterProgress): Letter {
  const hasWork = (party.side === 'payroll' ? party.owed : party.discrepancies) > 0;
  const next =
    party.side === 'payroll'
      ? `Please answer ${party.owed < party.discrepancies ? `the remaining ${formatCount(party.owed)}` : 'each'} by ${formatDay(dates.H)}.`
      : `The payroll offices answer first. Please confirm what they ask of you by ${formatDay(dates.K)}.`;
  return {
    subject: `Your ${quarter} discrepancy report is ready`,
    paragraphs: [
      `The reconciliation of the files that came by ${formatDay(dates.D)} found ${discrepancies(party.discrepancies)} for ${named(party)}. ${hasWork ? next : 'You have nothing to answer.'}`,
      ...(party.hasFile
        ? []
        : [
            `You had no accepted file at the cut-off, so your enrollees were not compared${party.typedRecords ? ', except those that you entered online' : ''}.`,
          ]),
    ],
    facts: party.atStake ? [['Premiums a year at stake', formatMoney(party.atStake)]] : [],
    links: [{ label: 'Open your discrepancies', path: `/discrepancies?quarter=${quarter}` }],
  };
}

export function newDiscrepancies({ quarter, dates }: Occasion, party: SubmitterProgress, count: number): Letter {
  return {
    subject: `Your ${quarter} discrepancy report has changed: ${formatCount(count)} more to answer`,
    paragraphs: [
      `The reconciliation was run again, and found ${discrepancies(count)} for ${named(party)} that you have not been told of.`,
    ],
    facts: [
      ['To answer in all', formatCount(party.owed)],
      ['Due', formatDay(dates.H)],
    ],
    links: [{ label: 'Answer them', path: `/discrepancies?quarter=${quarter}&state=open,disputed` }],
  };
}

export function ratesNeededSoon(quarter: Quarter, firstDay: Day): Letter {
  return {
    subject: `Load the ${planYearOf(quarter)} rates before ${formatDay(firstDay)}`,
    paragraphs: [
      `${quarter} begins on that day, and CLER has no rates for its plan year. Without them it can accept no file.`,
      "Load OPM's rates file, and check which carrier owns which plan in that year.",
    ],
    links: LOAD_RATES,
  };
}

export function ratesMissing({ quarter, dates }: Occasion): Letter {
  return {
    subject: `${quarter} is held up: CLER has no rates for ${planYearOf(quarter)}`,
    paragraphs: [
      "No one is asked for a file, and files that come are kept waiting. Load OPM's rates file, and the quarter goes on by itself.",
      "If that leaves offices and carriers too little time, move the quarter's dates first.",
    ],
    facts: [
      ['Files due', formatDay(dates.B)],
      ['Cut-off', formatDay(dates.D)],
    ],
    links: [...LOAD_RATES, { label: 'Move the dates', path: `/admin/dates?quarter=${quarter}` }],
  };
}

export function toAssign({ quarter }: Occasion, count: number): Letter {
  return {
    subject: `${quarter}: ${discrepancies(count)} with no known payroll office`,
    paragraphs: [
      'A carrier named a payroll office that CLER does not know. No one can answer until you assign an office.',
    ],
    links: [{ label: 'Assign them', path: `/discrepancies?quarter=${quarter}&office=NONE` }],
  };
}

export function answersOwed({ quarter, dates }: Occasion, party: SubmitterProgress): Letter {
  return {
    subject: `Your ${quarter} responses are due ${formatDay(dates.H)}`,
    paragraphs: [
      `${named(party)} has yet to answer ${discrepancies(party.owed)}. Please give a reason and an action for each.`,
    ],
    links: [{ label: 'Answer them', path: `/discrepancies?quarter=${quarter}&state=open,disputed` }],
  };
}

export function confirmationsOwed({ quarter, dates }: Occasion, party: SubmitterProgress): Letter {
  return {
    subject: `Your ${quarter} confirmations are due ${formatDay(dates.K)}`,
    paragraphs: [`${named(party)} has yet to confirm or dispute ${countOf(party.owed, 'corrective action')}.`],
    links: [{ label: 'Confirm them', path: `/discrepancies?quarter=${quarter}&state=awaiting-carrier` }],
  };
}
