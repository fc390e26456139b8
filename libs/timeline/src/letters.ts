import {
  countOf,
  formatCount,
  formatDay,
  formatMoney,
  SUBMITTER_NOUN,
  type Quarter,
  type QuarterDates,
} from '@cler/fehb';
import type { Letter } from '@cler/platform';
import type { Standing } from '@cler/reconciliation';

export interface Occasion {
  quarter: Quarter;
  dates: QuarterDates;
}

const discrepancies = (count: number): string => countOf(count, 'discrepancy', 'discrepancies');
const named = ({ name, id }: Standing): string => `${name} (${id})`;
const SEND = [{ label: 'Send or check a file', path: '/transmissions' }];

export function filesDue({ quarter, dates }: Occasion, party: Standing): Letter {
  return {
    subject: `Your ${quarter} enrollment file is due ${formatDay(dates.B)}`,
    paragraphs: [
      party.hasFile
        ? `CLER has accepted a ${quarter} file from ${named(party)} already. You can add to it or replace it until the cut-off.`
        : `Please send the ${quarter} enrollment file of ${named(party)}. You can check it in CLER before you send it.`,
    ],
    facts: [
      ['Due', formatDay(dates.B)],
      ['Cut-off', `the end of ${formatDay(dates.D)}`],
    ],
    links: SEND,
  };
}

export function fileMissing({ quarter, dates }: Occasion, party: Standing): Letter {
  return {
    subject: `Your ${quarter} enrollment file is overdue`,
    paragraphs: [
      `CLER has no accepted ${quarter} file from ${named(party)}. It was due ${formatDay(dates.B)}.`,
      `Send it by the end of ${formatDay(dates.D)}. A file that comes later is left out of this quarter, and OPM is told.`,
    ],
    links: SEND,
  };
}

export function nonSubmitters({ quarter, dates }: Occasion, parties: Standing[]): Letter {
  const missing = parties.filter(({ hasFile }) => !hasFile);
  const share = (side: Standing['side']): [string, string] => {
    const count = (among: Standing[]): string => formatCount(among.filter((party) => party.side === side).length);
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
    items: missing.map((party) => `${named(party)}, ${SUBMITTER_NOUN[party.side]}`),
    facts: [share('payroll'), share('carrier')],
    links: [{ label: 'Open the report', path: `/reports/non-submitters?quarter=${quarter}` }],
  };
}

export function reportsReady({ quarter, dates }: Occasion, party: Standing): Letter {
  const next =
    party.side === 'payroll'
      ? `Please answer each by ${formatDay(dates.H)}.`
      : `The payroll offices answer first. Please confirm what they ask of you by ${formatDay(dates.K)}.`;
  return {
    subject: `Your ${quarter} discrepancy report is ready`,
    paragraphs: [
      `The reconciliation found ${discrepancies(party.discrepancies)} for ${named(party)}. ${party.discrepancies ? next : 'You have nothing to answer.'}`,
      ...(party.hasFile ? [] : ['You had no accepted file at the cut-off, so your enrollees were not compared.']),
    ],
    facts: party.atStake ? [['Premiums a year at stake', formatMoney(party.atStake)]] : [],
    links: [{ label: 'Open your discrepancies', path: `/discrepancies?quarter=${quarter}` }],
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

export function answersOwed({ quarter, dates }: Occasion, party: Standing): Letter {
  return {
    subject: `Your ${quarter} responses are due ${formatDay(dates.H)}`,
    paragraphs: [
      `${named(party)} has yet to answer ${discrepancies(party.owed)}. Please give a reason and an action for each.`,
    ],
    links: [{ label: 'Answer them', path: `/discrepancies?quarter=${quarter}&state=open,disputed` }],
  };
}

export function confirmationsOwed({ quarter, dates }: Occasion, party: Standing): Letter {
  return {
    subject: `Your ${quarter} confirmations are due ${formatDay(dates.K)}`,
    paragraphs: [`${named(party)} has yet to confirm or dispute ${countOf(party.owed, 'corrective action')}.`],
    links: [{ label: 'Confirm them', path: `/discrepancies?quarter=${quarter}&state=awaiting-carrier` }],
  };
}
