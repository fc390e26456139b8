import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatCount, type EnrollmentRecord } from '@cler/fehb';
import { readDetail } from '@cler/layouts';
import type { Sample } from '@cler/samples';
import type { Caller } from './caller';
import { QUARTER } from './command';
import { secondsOf } from './measured-process';
import { percentile, result, seconds, section } from './results';
import type { Service } from './service';

const CLIENTS = 20;
const SECONDS_EACH = 4;
const PAUSE_MS = 250;
const PEOPLE = 2000;
const WORKLISTS = [
  {},
  { state: 'open,disputed' },
  { code: 160 },
  { sort: 'atStake', order: 'desc' },
  { sort: 'failCount', order: 'desc' },
  { code: 164, page: 3 },
];

interface User {
  caller: Caller;
  /** The filter on which their worklist opens. */
  waiting: object;
  /** Enrollees of their own to look for. */
  people: EnrollmentRecord[];
}

type Ask = (user: User, person: EnrollmentRecord, turn: number) => Promise<unknown>;

const search = ({ caller }: User, query: object): Promise<unknown> =>
  caller.drain('POST', '/api/v1/enrollees/search', query);

const worklist = ({ caller }: User, query: object): Promise<unknown> =>
  caller.drain('POST', '/api/v1/discrepancies/search', { quarter: QUARTER, ...query });

const QUERIES: Record<string, Ask> = {
  'Search by SSN': (user, { ssn }) => search(user, { ssn }),
  'Search by the first four letters of a name': (user, { lastName }) => search(user, { name: lastName.slice(0, 4) }),
  'A page of 50 discrepancies': (user, _, turn) =>
    worklist(user, WORKLISTS[turn % (WORKLISTS.length + 1)] ?? user.waiting),
  'The worklist searched for a last name': (user, { lastName }) => worklist(user, { search: lastName }),
  'The worklist searched for the last four digits': (user, { ssn }) => worklist(user, { search: ssn.slice(-4) }),
  "The home page's counts": ({ caller }) => caller.drain('GET', `/api/v1/quarters/${QUARTER}/overview`),
};

export async function queries(service: Service, { files }: Sample): Promise<void> {
  section(`Queries: ${CLIENTS} clients, as OPM and the largest and a middling office and carrier`);
  const users: User[] = [];
  for (const side of ['payroll', 'carrier']) {
    const ofSide = files.filter((file) => file.side === side);
    for (const file of [ofSide[0], ofSide[ofSide.length >> 1]]) {
      if (!file) continue;
      const waiting =
        side === 'payroll'
          ? { state: 'open,disputed', office: file.submitter }
          : { state: 'awaiting-carrier', awaits: file.submitter };
      users.push({ caller: await service.as(side, file.submitter), waiting, people: await peopleIn(file) });
    }
  }
  users.push({ caller: await service.as('opm'), waiting: {}, people: users.flatMap(({ people }) => people) });

  for (const [what, ask] of Object.entries(QUERIES)) {
    // Untimed, so that the connections are open and the caches warm.
    await hammer(users, ask, CLIENTS);
    result(`${what}, with no pause`, describe(await hammer(users, ask, CLIENTS)));
    result(`${what}, with pauses of ${PAUSE_MS} ms on average`, describe(await hammer(users, ask, CLIENTS, PAUSE_MS)));
  }
  const part: Ask = (user, { lastName }) => search(user, { name: lastName.slice(1, 6), anyPart: true });
  result('Part of a name, one client', describe(await hammer(users, part, 1)));
}

// It runs on from one measurement to the next, so that none repeats the questions of the one before.
let turn = 0;

/** The seconds that each answer took. */
async function hammer(users: User[], ask: Ask, clients: number, pauseMs = 0): Promise<number[]> {
  const taken: number[] = [];
  const end = performance.now() + SECONDS_EACH * 1000;
  const client = async (): Promise<void> => {
    while (performance.now() < end) {
      if (pauseMs) await sleep(2 * pauseMs * Math.random());
      const user = users[++turn % users.length];
      const person = user?.people[(turn * 7919) % user.people.length];
      if (user && person) taken.push(await secondsOf(() => ask(user, person, turn)));
    }
  };
  await Promise.all(Array.from({ length: clients }, client));
  return taken;
}

function describe(taken: number[]): string {
  const ms = (share: number): string => `${formatCount(Math.round(1000 * percentile(taken, share)))} ms`;
  return `95% within ${ms(0.95)}, half within ${ms(0.5)}, ${formatCount(Math.round(taken.length / SECONDS_EACH))} a second`;
}

async function peopleIn({ side, path }: Sample['files'][number]): Promise<EnrollmentRecord[]> {
  const lines = createInterface({ input: createReadStream(path, { end: PEOPLE * 200 }) });
  const people: EnrollmentRecord[] = [];
  for await (const line of lines) if (line.startsWith('D')) people.push(readDetail(side, line.padEnd(226)));
  return people.filter(({ ssn, lastName }) => ssn.length === 9 && /^[A-Z]{4}/i.test(lastName));
}

export async function bulkAnswer(service: Service, { files }: Sample): Promise<void> {
  const office = await service.as('payroll', files.find(({ side }) => side === 'payroll')?.submitter);
  const started = performance.now();
  const { done } = await office.json<{ done: number }>('POST', '/discrepancies/resolutions', {
    filter: {},
    reason: 521,
    action: 611,
  });
  result(
    `One answer to all ${formatCount(done)} of the largest office's discrepancies`,
    seconds((performance.now() - started) / 1000),
  );
}
