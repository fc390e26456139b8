import { countOf, maskSsnsIn, Refusal, type Day, type Problem } from '@cler/fehb';
import {
  BadCell,
  choiceCell,
  dayCell,
  moneyCell,
  placeOf,
  textCell,
  visitTable,
  type CellReader,
  type RowPlace,
} from '@cler/tables';
import { DEBT_EVENTS, type DebtEvent, type DebtEventName } from './debt-events';
import { snapshotOf, type DebtSnapshot } from './debt-snapshot';
import { followDebt } from './follow-debt';

export interface DebtsFile {
  /** By the table's name for each, in the order in which they first appear. */
  debts: Map<string, DebtSnapshot>;
  notices: Problem[];
}

const MOST_PROBLEMS_LISTED = 100;

const eventCell = choiceCell<DebtEventName>({
  billed: ['bill'],
  collected: ['collection'],
  paid: ['payment', 'remittance'],
  'hardship-pending': [],
  'hardship-approved': [],
  'hardship-denied': [],
  override: ['overridden'],
  separated: ['separation'],
  'write-off': ['written off'],
});

function filled<Value>(read: CellReader<Value | null>): CellReader<Value> {
  return (...given) => {
    const value = read(...given);
    if (value === null) throw new BadCell('It holds no value. Fill it in.');
    return value;
  };
}

const COLUMNS = {
  debt: { read: textCell, needs: 'value', identifies: true, spellings: ['debt id', 'receivable'] },
  date: { read: filled(dayCell), needs: 'value', spellings: ['event date'] },
  event: { read: filled(eventCell), needs: 'value', spellings: ['event type'] },
  amount: { read: moneyCell, needs: 'heading', summed: true },
  deduction: { read: moneyCell, needs: 'heading', summed: true },
} as const;

/** Reads a table of debts' events, from CSV or xlsx, and follows each debt to a day. Later events do not count. */
export async function readDebts(bytes: Buffer, fileName: string, asOf: Day): Promise<DebtsFile> {
  const name = maskSsnsIn(fileName);
  const eventsByDebt = new Map<string, (DebtEvent & RowPlace)[]>();
  const { notices } = await visitTable(bytes, name, COLUMNS, (row, _refuse, notice) => {
    if (row.date > asOf) return;
    for (const column of ['amount', 'deduction'] as const)
      if (row[column] && !DEBT_EVENTS[row.event][column]) notice(column, `It was ignored: the event takes none.`);
    const events = eventsByDebt.get(row.debt);
    if (events) events.push(row);
    else eventsByDebt.set(row.debt, [row]);
  });

  const debts = new Map<string, DebtSnapshot>();
  const problems: Problem[] = [];
  for (const [debt, events] of eventsByDebt) {
    const { steps, forbidden } = followDebt(events);
    if (forbidden) problems.push({ where: placeOf(name, forbidden.event, forbidden.field), message: forbidden.reason });
    else debts.set(debt, snapshotOf(steps.at(-1)!.debt, asOf));
  }
  if (problems.length === 0) return { debts, notices };
  throw new Refusal(
    'invalid',
    `${name} has ${countOf(problems.length, 'debt')} with an event that the rules forbid. Correct or remove its row.`,
    problems.slice(0, MOST_PROBLEMS_LISTED),
  );
}
