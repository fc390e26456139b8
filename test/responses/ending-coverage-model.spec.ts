// Plays random quarters against a model that knows only who is paid for and what the office has said.
// MODEL_SEEDS=1-50 plays more of them.
import { addDays, addQuarters } from '@cler/fehb';
import type { Client } from '@test/client';
import {
  ALDER,
  BIRCH,
  enrollee,
  fileOf,
  importReference,
  NORTH,
  reconcile,
  runQuarter,
  send,
  SOUTH,
} from '@test/files';
import { System } from '@test/system';
import { CarrierInbox, followTimeline, sendWithoutReview, type Received } from './carrier-inbox';

const [FIRST_SEED, LAST_SEED] = (process.env.MODEL_SEEDS ?? '1-2').split('-').map(Number);
const SEEDS = Array.from({ length: LAST_SEED - FIRST_SEED + 1 }, (_, index) => FIRST_SEED + index);

const PEOPLE = Array.from({ length: 16 }, (_, index) => index + 1);
/** Nobody ever pays for these, so their terminations are sound. */
const GONE = [1, 2, 3];
const PAYMENTS = [null, null, [NORTH, 'A11'], [NORTH, 'A12'], [SOUTH, 'A11'], [NORTH, 'B71']];

/** The days on which things happen: around each cut-off, and while corrective files go out. */
const SEASONS = [
  { from: '2026-12-10', to: '2026-12-20', filesOf: '2026Q4' },
  { from: '2027-01-27', to: '2027-02-04' },
  { from: '2027-03-05', to: '2027-03-20', filesOf: '2027Q1' },
  { from: '2027-04-27', to: '2027-05-03' },
];

interface Said {
  discrepancy: number;
  person: number;
  despitePayment: boolean;
  takenBack: boolean;
  mustArrive: boolean;
}

class Game {
  day = '';
  /** By quarter and person: the office that pays and its code. */
  readonly payments: Record<string, Record<number, string[] | null>> = {};
  /** By the note that each answer has to itself. */
  readonly answers = new Map<string, Said>();
  readonly received: Received[] = [];
  private readonly inbox: CarrierInbox;
  private forms = 0;

  constructor(
    private state: number,
    private readonly system: System,
    private readonly as: Record<string, Client>,
  ) {
    this.inbox = new CarrierInbox(as.admin);
  }

  /** The Park-Miller generator. */
  pick<T>(choices: T[]): T {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return choices[this.state % choices.length];
  }

  /** The worker may send at any moment, so what arrives is wrong only if it was so both before and after the step. */
  async step(work: () => Promise<unknown>) {
    const before = structuredClone({ payments: this.payments, answers: this.answers });
    await work();
    for (const item of await this.inbox.take()) {
      const faults = [before, this].map((model) => faultOf(item, model));
      expect({ item, fault: faults.every(Boolean) ? faults[1] : null }).toEqual({ item, fault: null });
      const isRepeat = this.received.some(
        ({ carrier, says }) =>
          carrier === item.carrier &&
          (says.NOTE === item.says.NOTE || (says.REMARKS && says.REMARKS === item.says.REMARKS)),
      );
      expect({ item, isRepeat }).toEqual({ item, isRepeat: false });
      this.received.push(item);
    }
  }

  async goTo(day: string) {
    this.day = day;
    this.system.clock.setTo(`${day}T09:00`);
    await sendWithoutReview(this.system);
    await followTimeline(this.system);
  }

  /** The carrier's file comes first, so that there are discrepancies before the offices' files change. */
  async openQuarter(quarter: string) {
    this.payments[quarter] = {};
    const listed = PEOPLE.flatMap((n) =>
      n === 8 ? [enrollee(n), enrollee(n, { enrollmentCode: 'A12' })] : enrollee(n),
    );
    await runQuarter(this.as.admin, { [ALDER]: listed, [BIRCH]: [], [NORTH]: [], [SOUTH]: [] }, quarter);
  }

  async changePayments(quarter: string, count = 3) {
    const paid = this.payments[quarter];
    for (let changes = 0; changes < count; changes++) paid[this.pick(PEOPLE.slice(GONE.length))] = this.pick(PAYMENTS);
    for (const office of [NORTH, SOUTH]) {
      const records = PEOPLE.filter((n) => paid[n]?.[0] === office).map((n) =>
        enrollee(n, { payrollOffice: office, enrollmentCode: paid[n][1] }),
      );
      await send(this.as.admin, fileOf(office, records, { quarter, processingCode: 'R' }));
    }
  }

  /** A sound termination of the quarter before, which a payment in this one undoes just before the next file goes out. */
  async payAtTheLastMinute(quarter: string) {
    const paid = this.payments[quarter];
    const open = await this.discrepancies('open', addQuarters(quarter, -1));
    const unpaid = this.pick(open.filter(({ person }) => !GONE.includes(person) && !paid[person]));
    if (!unpaid) return;
    await this.step(() => this.releaseForm(unpaid).then(() => this.answer(unpaid, 610)));
    await this.step(() => {
      paid[unpaid.person] = [NORTH, 'A11'];
      return this.changePayments(quarter, 0);
    });
  }

  rerun() {
    return reconcile(this.as.admin, this.pick(Object.keys(this.payments)));
  }

  async discrepancies(state: string, quarter = this.pick(Object.keys(this.payments))): Promise<any[]> {
    const path = `/discrepancies?quarter=${quarter}&office=${NORTH}&state=${state}&sort=name`;
    const { items } = await this.as[NORTH].ok('GET', path);
    return items.map((item) => ({ ...item, person: PEOPLE.find((n) => item.name.startsWith(enrollee(n).lastName)) }));
  }

  async onOne(state: string, work: (discrepancy) => Promise<unknown>) {
    const discrepancy = this.pick(await this.discrepancies(state));
    if (discrepancy) await work(discrepancy);
  }

  /** A termination, or on a 162 an election. It names `person`, who may be the wrong one. */
  async releaseForm({ id, codes, person: own }, person = own): Promise<boolean> {
    const office = this.as[NORTH];
    const kind = codes.includes(162) ? 'sf2809' : 'sf2810';
    const form = await office.ok('POST', `/discrepancies/${id}/forms`, { kind, effectiveDate: '2026-11-28' });
    const changes = { change: 'termination', extensionApplies: true, remarks: `FORM ${++this.forms}` };
    await office.ok('PUT', `/forms/${form.id}`, {
      content: { ...form.content, ...changes, enrollee: enrollee(person) },
    });
    return (await office.post(`/forms/${form.id}/release`)).status === 200;
  }

  async releaseDraft({ id }) {
    const { items } = await this.as[NORTH].ok('GET', `/forms?discrepancy=${id}&status=draft`);
    if (items.length) await this.as[NORTH].post(`/forms/${items[0].id}/release`);
  }

  async answer({ id, person }, action: number, { despitePayment = false, inBulk = false } = {}): Promise<boolean> {
    const note = `ANSWER ${this.answers.size}`;
    const said = { discrepancy: id, person, despitePayment, takenBack: false, mustArrive: false };
    this.answers.set(note, said);
    const body = { reason: 520, action, note, despitePayment };
    const { status, body: outcome } = await (inBulk
      ? this.as[NORTH].post('/discrepancies/resolutions', { ids: [id], ...body })
      : this.as[NORTH].post(`/discrepancies/${id}/resolution`, body));
    expect([200, 409]).toContain(status);
    const isTaken = status === 200 && !outcome.refused;
    Object.assign(said, { takenBack: !isTaken, mustArrive: isTaken && action !== 640 && GONE.includes(person) });
    return isTaken;
  }

  async withdraw({ id }) {
    const { status } = await this.as[NORTH].post(`/discrepancies/${id}/reopening`, { note: 'A mistake' });
    if (status === 200) this.amend(id, { takenBack: true, mustArrive: false });
  }

  async respond({ id }) {
    const response = this.pick([701, 704]);
    const { status } = await this.as[this.pick([ALDER, ALDER, BIRCH])].post(`/discrepancies/${id}/confirmation`, {
      response,
    });
    // What a carrier has confirmed from its worklist need not reach it again.
    if (status === 200)
      this.amend(id, response === 704 ? { takenBack: true, mustArrive: false } : { mustArrive: false });
  }

  private amend(id: number, changes: Partial<Said>) {
    for (const said of this.answers.values()) if (said.discrepancy === id) Object.assign(said, changes);
  }
}

function faultOf(
  { carrier, does, ssn, code, says }: Received,
  { payments, answers }: Pick<Game, 'payments' | 'answers'>,
) {
  const said = answers.get(says.NOTE);
  if (!said || said.takenBack) return 'its answer does not stand';
  const isEnding = does === 'end' || (!code && says.CODES.includes('160'));
  if (!isEnding) return null;
  if (ssn !== enrollee(said.person).ssn) return 'it ends the coverage of another person';
  const payers = Object.entries(payments).flatMap(([quarter, paid]) => {
    const [office, paidCode] = paid[said.person] ?? [];
    return quarter >= says.QUARTER && paidCode?.[0] === carrier[0] ? office : [];
  });
  return payers.every((office) => office === NORTH && said.despitePayment) ? null : `${payers} pays for the enrollee`;
}

function movesOf(game: Game, filesOf?: string): (() => Promise<unknown>)[] {
  const answer = (discrepancy) =>
    game.answer(discrepancy, game.pick([610, 610, 610, 611, 612, 620, 640]), {
      despitePayment: game.pick([true, false, false, false]),
      inBulk: game.pick([true, false, false]),
    });
  const terminate = () => game.onOne('open,disputed', (each) => game.releaseForm(each).then(() => answer(each)));
  const changePayments = () => game.changePayments(filesOf);
  return [
    ...[terminate, terminate, terminate],
    () => game.onOne('open,disputed', answer),
    () => game.onOne('open,disputed', (each) => game.releaseDraft(each).then(() => answer(each))),
    () => game.onOne('open,disputed,awaiting-carrier', (each) => game.releaseForm(each, game.pick([each.person, 4]))),
    () => game.onOne('awaiting-carrier,resolved,cleared', (each) => game.withdraw(each)),
    () => game.onOne('awaiting-carrier,resolved', (each) => game.withdraw(each)),
    () => game.onOne('awaiting-carrier', (each) => game.respond(each)),
    ...(filesOf ? [changePayments, changePayments, () => game.rerun()] : []),
  ];
}

it.each(SEEDS)(
  'ends no coverage that is paid for, sends what is sound, and sends nothing twice (seed %i)',
  async (seed) => {
    const system = await System.start();
    try {
      await importReference(system);
      const as = { admin: await system.as('admin'), [NORTH]: await system.as('payroll', NORTH) };
      for (const carrier of [ALDER, BIRCH]) as[carrier] = await system.as('carrier', carrier);
      const game = new Game(seed * 7919, system, as);

      for (const { from, to, filesOf } of SEASONS) {
        await game.step(() => game.goTo(from));
        if (filesOf) await game.step(() => game.openQuarter(filesOf));
        if (filesOf) await game.step(() => game.changePayments(filesOf, filesOf === '2026Q4' ? 6 : 24));
        while (game.day <= to) {
          for (let moves = 0; moves < 8; moves++) await game.step(game.pick(movesOf(game, filesOf)));
          if (filesOf === '2027Q1') await game.payAtTheLastMinute(filesOf);
          await game.step(() => game.goTo(addDays(game.day, game.pick([2, 3, 4]))));
        }
      }

      for (const each of await game.discrepancies('open,disputed', '2027Q1')) {
        const { reinstatementDue } = await as[NORTH].ok('GET', `/discrepancies/${each.id}`);
        if (!GONE.includes(each.person) || reinstatementDue) continue;
        await game.step(async () =>
          expect([await game.releaseForm(each), await game.answer(each, 610)]).toEqual([true, true]),
        );
      }
      await game.step(() => game.goTo(addDays(game.day, 1)));
      const arrived = game.received.map(({ says }) => says.NOTE);
      expect([...game.answers].filter(([note, { mustArrive }]) => mustArrive && !arrived.includes(note))).toEqual([]);
      expect(game.received.some(({ does }) => does === 'end')).toBe(true);
    } finally {
      await system.stop();
    }
  },
  240_000,
);
