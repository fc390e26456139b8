import { formatDay, type Day, type PersonnelAction } from '@cler/fehb';
import { describeNoa, isAmendment, isKnownNoa, NOA } from './nature-of-action';

/** A person may mark an action to be kept. Netting then leaves it exactly as it was sent. */
export interface MarkedAction extends PersonnelAction {
  keep?: boolean;
  /** The number of the last upload that it came in, where there are several. A later upload has a higher one. */
  upload?: number;
}

export const FATES = [
  'stands',
  'kept',
  'corrected',
  'cancelled',
  'replaced',
  'left-out',
  'applied',
  'unmatched',
  'undone',
] as const;
/**
 * The last three are a cancellation's or a correction's: it found its action, it found none that it may change, or the
 * action that it cancelled was issued again.
 */
export type Fate = (typeof FATES)[number];

/** What became of one row. */
export interface NetEntry<Action extends MarkedAction = MarkedAction> {
  action: Action;
  fate: Fate;
  /** The action as it counts, with its corrections folded in. Null where it does not count. */
  net: Action | null;
  /** The fate in words. */
  note: string;
  /** Whether a cancellation has named it, even one that no longer holds. */
  wasCancelled: boolean;
}

const CORRECTABLE = [
  'effectiveDate',
  'nteDate',
  'remarks',
  'retirementCode',
  'agency',
  'poi',
  'gainingOffice',
  'enrollmentCode',
  'authority',
  'specialEmployeeCode',
  'rejectMessage',
] as const;

const uploadOf = ({ upload }: MarkedAction): number => upload ?? 0;
const keyOf = (office: string, noa: string, day: Day): string => `${office} ${noa} ${day}`;
const targetKeyOf = ({ payrollOffice, correctedNoa, correctedDate, effectiveDate }: MarkedAction): string =>
  keyOf(payrollOffice, correctedNoa, correctedDate ?? effectiveDate);

/** Two cancellations of one day are different rows if they cancel different actions. */
function identityOf(action: MarkedAction): string {
  const key = keyOf(action.payrollOffice, action.noa, action.effectiveDate);
  return isAmendment(action) ? `${key} ${targetKeyOf(action)}` : key;
}

/** "row 4", as seen from another row. */
function placeOf({ row, upload }: MarkedAction, from: MarkedAction): string {
  return upload === undefined || upload === from.upload ? `row ${row}` : `row ${row} of upload ${upload}`;
}

function describeRow({ action }: NetEntry, from: NetEntry): string {
  return `the ${describeNoa(action.noa)} on ${placeOf(action, from.action)}`;
}

function settle(entry: NetEntry, fate: Fate, note: string, net: MarkedAction | null = null): void {
  Object.assign(entry, { fate, note, net });
}

function filledIn(action: MarkedAction): Partial<MarkedAction> {
  return Object.fromEntries(Object.entries(action).filter(([, value]) => String(value ?? '') !== ''));
}

function asSent<Action extends MarkedAction>(action: Action): NetEntry<Action> {
  const entry: NetEntry<Action> = {
    action,
    fate: 'stands',
    net: action,
    note: 'Stands as it was sent.',
    wasCancelled: false,
  };
  if (!isKnownNoa(action.noa)) {
    settle(entry, 'left-out', 'Its nature of action is not three digits, QSR, TIME or FEHB, so the row was left out.');
  } else if (action.keep) {
    settle(entry, 'kept', 'Marked to be kept, so it was not netted.', isAmendment(action) ? null : action);
  } else if (isAmendment(action)) {
    const note = action.correctedNoa
      ? `It names the ${describeNoa(action.correctedNoa)} of ${formatDay(action.correctedDate ?? action.effectiveDate)}, but none is there to change.`
      : 'It does not say which action it changes. Fill in corrected_noa.';
    settle(entry, 'unmatched', note);
  }
  return entry;
}

/** Nets the entries of one person, given in the order in which they were last sent. */
class Netting {
  /** By office, nature of action and date. A corrected action is found under its old date and its new one. */
  private readonly index = new Map<string, Set<NetEntry>>();
  private readonly copies = new Map<string, NetEntry[]>();

  constructor(private readonly entries: NetEntry[]) {}

  run(): void {
    this.replaceEarlierCopies();
    for (const entry of this.entries)
      if (entry.fate !== 'replaced' && entry.fate !== 'left-out') this.file(entry, entry.action.effectiveDate);

    const cancellations = this.entries.filter(({ action }) => action.noa === NOA.cancellation);
    // An amendment that is itself cancelled must never take effect, so those cancellations go first.
    for (const each of cancellations) if (isAmendment({ noa: each.action.correctedNoa })) this.cancel(each);
    // A correction may name its action by a date which only a later row gives it.
    let waiting = this.entries.filter(({ action, fate }) => action.noa === NOA.correction && fate === 'unmatched');
    for (let before = Infinity; waiting.length < before;) {
      before = waiting.length;
      waiting = waiting.filter((each) => !this.correct(each));
    }
    for (const each of cancellations) this.cancel(each);
  }

  private replaceEarlierCopies(): void {
    for (const entry of this.entries) {
      if (entry.fate === 'kept' || entry.fate === 'left-out') continue;
      const copies = this.copies.get(identityOf(entry.action)) ?? [];
      const last = copies.at(-1);
      // A table of rejects names an action without its remarks and dates, which must not be lost with the earlier row.
      if (last?.net && entry.action.rejectMessage) entry.net = { ...last.net, ...filledIn(entry.action) };
      if (last) settle(last, 'replaced', `Sent again on ${placeOf(entry.action, last.action)}, which replaces it.`);
      copies.push(entry);
      this.copies.set(identityOf(entry.action), copies);
    }
  }

  private file(entry: NetEntry, day: Day): void {
    const key = keyOf(entry.action.payrollOffice, entry.action.noa, day);
    this.index.set(key, (this.index.get(key) ?? new Set<NetEntry>()).add(entry));
  }

  private namedBy(amendment: NetEntry): NetEntry[] {
    return [...(this.index.get(targetKeyOf(amendment.action)) ?? [])].filter((entry) => entry !== amendment);
  }

  private cancel(cancellation: NetEntry): void {
    const targets = this.namedBy(cancellation);
    for (const target of targets) target.wasCancelled = true;
    if (cancellation.fate !== 'unmatched') return;
    for (const target of targets.filter(({ fate }) => fate !== 'kept')) {
      if (uploadOf(target.action) > uploadOf(cancellation.action)) {
        const again = placeOf(target.action, cancellation.action);
        settle(
          cancellation,
          'undone',
          `The ${describeNoa(target.action.noa)} that it cancels was issued again on ${again}.`,
        );
        continue;
      }
      settle(target, 'cancelled', `Cancelled by ${placeOf(cancellation.action, target.action)}.`);
      settle(cancellation, 'applied', `Cancels ${describeRow(target, cancellation)}.`);
    }
  }

  /** Returns whether it found its action. */
  private correct(correction: NetEntry): boolean {
    for (const target of this.namedBy(correction)) {
      if (!target.net || target.fate === 'kept') continue;
      const net = { ...target.net, ...this.changesBy(correction.action, target.action) };
      this.file(target, net.effectiveDate);
      settle(target, 'corrected', `Corrected by ${placeOf(correction.action, target.action)}.`, net);
      settle(correction, 'applied', `Folded into ${describeRow(target, correction)}.`);
    }
    return correction.fate === 'applied';
  }

  /** A correction's filled fields, but for those that the office has changed since by sending the action again. */
  private changesBy(correction: MarkedAction, target: MarkedAction): Partial<MarkedAction> {
    const copies = this.copies.get(identityOf(target)) ?? [];
    const then = copies.findLast(({ action }) => uploadOf(action) <= uploadOf(correction))?.action ?? target;
    const fields = CORRECTABLE.filter(
      (field) => correction[field]?.length && String(then[field]) === String(target[field]),
    );
    return Object.fromEntries(fields.map((field) => [field, correction[field]]));
  }
}

/**
 * Nets one person's actions, given in the order in which they first came. The history has an entry for each, in that
 * order. An office replaces, cancels and corrects only its own actions.
 */
export function netHistory<Action extends MarkedAction>(actions: readonly Action[]): NetEntry<Action>[] {
  const history = actions.map(asSent);
  new Netting(history.toSorted(({ action: a }, { action: b }) => uploadOf(a) - uploadOf(b) || a.row - b.row)).run();
  return history;
}

/** The actions that count, oldest first. On one day, the later row is newer. */
export function netActionsIn(history: readonly NetEntry[]): PersonnelAction[] {
  return history.flatMap(({ net }) => net ?? []).sort((a, b) => a.effectiveDate.localeCompare(b.effectiveDate));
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
