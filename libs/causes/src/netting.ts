import { formatDay, type Day, type PersonnelAction } from '@cler/fehb';
import { describeNoa, isAmendment, NOA } from './nature-of-action';

/** A person may mark an action to be kept. Netting then leaves it exactly as it was sent. */
export interface MarkedAction extends PersonnelAction {
  keep?: boolean;
  /** The number of the upload that it came in, where there are several. */
  upload?: number;
}

export const FATES = ['stands', 'kept', 'corrected', 'cancelled', 'applied', 'unmatched'] as const;
/** `applied` and `unmatched` are a cancellation's or a correction's: it found its action, or none that it may change. */
export type Fate = (typeof FATES)[number];

/** What became of one row. */
export interface NetEntry<Action extends MarkedAction = MarkedAction> {
  action: Action;
  fate: Fate;
  /** The action as it counts, with its corrections folded in. Null where it does not count. */
  net: Action | null;
  /** The fate in words. */
  note: string;
}

/** Entries by nature of action and effective date. A corrected action is found under its old date and its new one. */
class Index<Action extends MarkedAction> {
  private readonly entries = new Map<string, NetEntry<Action>[]>();

  add(entry: NetEntry<Action>, day: Day): void {
    const key = `${entry.action.noa} ${day}`;
    const found = this.entries.get(key);
    if (found) found.push(entry);
    else this.entries.set(key, [entry]);
  }

  /** Where several offices sent such an action, the amending office means its own. */
  targetOf(amendment: NetEntry<Action>): NetEntry<Action> | undefined {
    const { correctedNoa, correctedDate, effectiveDate, payrollOffice } = amendment.action;
    const named = this.entries.get(`${correctedNoa} ${correctedDate ?? effectiveDate}`) ?? [];
    const isOpen = (entry: NetEntry<Action>): boolean =>
      entry !== amendment && entry.fate !== 'cancelled' && entry.fate !== 'kept';
    return named.find((entry) => isOpen(entry) && entry.action.payrollOffice === payrollOffice) ?? named.find(isOpen);
  }
}

function corrected<Action extends MarkedAction>(original: Action, correction: Action): Action {
  return {
    ...original,
    effectiveDate: correction.effectiveDate,
    nteDate: correction.nteDate ?? original.nteDate,
    remarks: correction.remarks.length > 0 ? correction.remarks : original.remarks,
    retirementCode: correction.retirementCode || original.retirementCode,
    agency: correction.agency || original.agency,
    poi: correction.poi || original.poi,
    gainingOffice: correction.gainingOffice || original.gainingOffice,
  };
}

function unnetted<Action extends MarkedAction>(action: Action): NetEntry<Action> {
  if (action.keep)
    return {
      action,
      fate: 'kept',
      net: isAmendment(action) ? null : action,
      note: 'Marked to be kept, so it was not netted.',
    };
  if (!isAmendment(action)) return { action, fate: 'stands', net: action, note: 'Stands as it was sent.' };
  const note = action.correctedNoa
    ? `It names the ${describeNoa(action.correctedNoa)} of ${formatDay(action.correctedDate ?? action.effectiveDate)}, but none is there to change.`
    : 'It does not say which action it changes. Fill in corrected_noa.';
  return { action, fate: 'unmatched', net: null, note };
}

/** "row 4", as seen from another row. */
function placeOf({ row, upload }: MarkedAction, from: MarkedAction): string {
  return upload === undefined || upload === from.upload ? `row ${row}` : `row ${row} of upload ${upload}`;
}

function apply<Action extends MarkedAction>(amendment: NetEntry<Action>, index: Index<Action>): void {
  const target = amendment.fate === 'unmatched' && index.targetOf(amendment);
  if (!target) return;
  const { noa, effectiveDate } = amendment.action;
  const by = placeOf(amendment.action, target.action);
  const what = `the ${describeNoa(target.action.noa)} on ${placeOf(target.action, amendment.action)}`;
  if (noa === NOA.cancellation) {
    Object.assign(target, { fate: 'cancelled', net: null, note: `Cancelled by ${by}.` });
    Object.assign(amendment, { fate: 'applied', note: `Cancels ${what}.` });
  } else if (target.net) {
    if (effectiveDate !== target.net.effectiveDate) index.add(target, effectiveDate);
    Object.assign(target, {
      fate: 'corrected',
      net: corrected(target.net, amendment.action),
      note: `Corrected by ${by}.`,
    });
    Object.assign(amendment, { fate: 'applied', note: `Folded into ${what}.` });
  }
}

/** Nets one person's actions, given in the order they were sent. The history has an entry for each, in that order. */
export function netHistory<Action extends MarkedAction>(actions: readonly Action[]): NetEntry<Action>[] {
  const history = actions.map(unnetted);
  const index = new Index<Action>();
  for (const entry of history) index.add(entry, entry.action.effectiveDate);

  const amendments = history.filter(({ action }) => isAmendment(action));
  // An amendment that is itself cancelled must never take effect.
  const withdrawals = amendments.filter(
    ({ action }) => action.correctedNoa === NOA.cancellation || action.correctedNoa === NOA.correction,
  );
  // The second round is for a row that names its action by a date which a later row gives it.
  for (const amendment of [...withdrawals, ...amendments, ...amendments]) apply(amendment, index);
  return history;
}

/** One person's net actions that are effective on or before a day, oldest first. On one day, the later row is newer. */
export function netActionsAsOf(actions: readonly MarkedAction[], asOf: Day): PersonnelAction[] {
  return netHistory(actions)
    .flatMap(({ net }) => (net && net.effectiveDate <= asOf ? [net] : []))
    .sort((a, b) => a.effectiveDate.localeCompare(b.effectiveDate));
}

export function actionsBySsn<Action extends PersonnelAction>(actions: Iterable<Action>): Map<string, Action[]> {
  const people = new Map<string, Action[]>();
  for (const action of actions) {
    const earlier = people.get(action.ssn);
    if (earlier) earlier.push(action);
    else people.set(action.ssn, [action]);
  }
  return people;
}
