import { comparedQuarter, staffAnd, type Definition, type Sources } from '../definition';
import { linkTo } from '../links';
import type { Chart, Link } from '../report.dto';
import { columnsFor, summary, sumsOf } from '../table';
import { flowsOf, merged, type Flow, type Place } from './flows';

const FIGURES = ['before', 'gained', 'joined', 'lost', 'ended', 'after'] as const;
type Balance = { carrier?: string } & Record<(typeof FIGURES)[number], number>;
type Move = Partial<Flow> & { count: number };

const COMPARISON = {
  roles: staffAnd('carrier'),
  parameters: ['quarter', 'compare', 'office', 'carrier', 'enrollmentCode'],
  slow: true,
} as const;

/** Each carrier's wanted enrollees in both quarters, and the comings and goings between. */
function balancesOf(flows: Flow[]): Balance[] {
  const balances = new Map<string, Balance>();
  const of = ({ carrier }: Place): Balance => {
    const balance = balances.get(carrier) ?? { carrier, ...sumsOf([], ...FIGURES) };
    balances.set(carrier, balance);
    return balance;
  };
  for (const { from, to, count } of flows) {
    const switched = from?.carrier !== to?.carrier;
    if (from?.wanted) of(from).before += count;
    if (to?.wanted) of(to).after += count;
    if (from?.wanted && switched) of(from)[to ? 'lost' : 'ended'] += count;
    if (to?.wanted && switched) of(to)[from ? 'gained' : 'joined'] += count;
  }
  return [...balances.keys()].sort().flatMap((carrier) => balances.get(carrier) ?? []);
}

const nameOf = ({ reference }: Sources, id?: string): string | undefined => reference.carrier(id ?? '')?.name;

function chartOf(sources: Sources, balances: Balance[]): Chart {
  const bars = balances.map(({ carrier, gained, joined, lost, ended }) => ({
    label: nameOf(sources, carrier) ?? '',
    values: [gained + joined, lost + ended],
  }));
  return { title: 'Enrollees gained and lost', type: 'count', series: ['Gained', 'Lost'], bars };
}

export const gainsAndLosses: Definition = {
  ...COMPARISON,
  name: 'carrier-gains-losses',
  title: 'Carrier gains and losses',
  description: 'The enrollees who moved between two quarters, from which carrier and code to which.',

  async make(sources) {
    const { flows, notes } = await flowsOf(sources, 'carrier');
    const moves = merged(flows.filter(({ from, to }) => from?.carrier !== to?.carrier));
    if (!sources.caller.isStaff) notes.push('A code is blank where you may not see the record.');
    const column = columnsFor<Move>();
    const columns = [
      column('move', 'Move', 'id', ({ from, to }) => (from && to ? 'Changed carrier' : to ? 'New' : 'Ended')),
      column('fromCarrier', 'From carrier', 'id', ({ from }) => from?.carrier),
      column('fromName', 'From name', 'text', ({ from }) => nameOf(sources, from?.carrier)),
      column('fromCode', 'From code', 'id', ({ from }) => from?.code),
      column('toCarrier', 'To carrier', 'id', ({ to }) => to?.carrier),
      column('toName', 'To name', 'text', ({ to }) => nameOf(sources, to?.carrier)),
      column('toCode', 'To code', 'id', ({ to }) => to?.code),
      column('enrollees', 'Enrollees', 'count', ({ count }) => count),
    ];
    return summary(columns, moves, {
      total: sumsOf(moves, 'count'),
      notes,
      chart: chartOf(sources, balancesOf(flows)),
    });
  },
};

export const carrierEnrollment: Definition = {
  ...COMPARISON,
  name: 'carrier-enrollment',
  title: 'Carrier enrollment, net of gains and losses',
  description: "Each carrier's enrollees in two quarters, and the gains and losses that make the difference.",
  parameters: ['quarter', 'compare', 'carrier'],

  async make(sources) {
    const { parameters } = sources;
    const { flows, notes } = await flowsOf(sources, 'carrier');
    const balances = balancesOf(flows);
    const moves = ({ carrier = parameters.carrier }: Balance): Link =>
      linkTo(gainsAndLosses.name, { ...parameters, carrier });
    const column = columnsFor<Balance>();
    const columns = [
      column('carrier', 'Carrier', 'id', ({ carrier }) => carrier),
      column('name', 'Name', 'text', ({ carrier }) => nameOf(sources, carrier)),
      column('before', `Enrollees in ${comparedQuarter(sources)}`, 'count', ({ before }) => before),
      column('gained', 'From other carriers', 'count', ({ gained }) => gained, moves),
      column('new', 'New', 'count', ({ joined }) => joined, moves),
      column('lost', 'To other carriers', 'count', ({ lost }) => lost, moves),
      column('ended', 'Ended', 'count', ({ ended }) => ended, moves),
      column('after', `Enrollees in ${parameters.quarter}`, 'count', ({ after }) => after),
      column('net', 'Net change', 'count', ({ before, after }) => after - before),
    ];
    return summary(columns, balances, {
      total: sumsOf(balances, ...FIGURES),
      notes,
      chart: chartOf(sources, balances),
    });
  },
};
