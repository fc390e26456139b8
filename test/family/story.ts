import type { EnrollmentRecord } from '@cler/fehb';
import type { Client } from '@test/client';
import { familiesChecked, familyTableOf, type Relative } from '@test/family';
import { ALDER, BIRCH, enrollee, importReference, NORTH, reconcile, runQuarter, send, SOUTH } from '@test/files';
import type { System } from '@test/system';

const family = (n: number, changes = {}) => enrollee(n, { enrollmentCode: 'A12', ...changes });
const grown = (of: EnrollmentRecord, name: string): Relative => ({ of, name, born: '1990-03-03' });

export const parent = family(1);
export const elsewhere = family(2, { poi: '1002' });
export const twiceMarried = family(3);
export const alone = family(4);
export const protectedOne = family(5, { pseudoSsn: '900550001' });
export const southerner = family(6, { payrollOffice: SOUTH });
export const atBirch = enrollee(7, { enrollmentCode: 'B71', payrollOffice: SOUTH });
export const single = enrollee(8);
export const SHARED_SSN = '411220033';

/** Alder's members, by first name. GRACE alone has no code. */
export const RELATIVES: Relative[] = [
  { of: parent, name: 'GRACE', relationship: 'wife', born: '1970-01-01', ssn: '411220011' },
  ...['VERA', 'REMY', 'LATE', 'HELD', 'STALE', 'MOVED', 'GONE', 'BACK'].map((name) => grown(parent, name)),
  { of: parent, name: 'TWICE', ssn: SHARED_SSN },
  { of: southerner, name: 'DOUBLE', ssn: SHARED_SSN },
  { of: southerner, name: 'WORKER', relationship: 'spouse', ssn: atBirch.ssn },
  grown(elsewhere, 'FAR'),
  grown(protectedOne, 'HIDDEN'),
  ...['FIRST', 'SECOND'].map((name) => ({ of: twiceMarried, name, relationship: 'spouse' })),
  { of: single, name: 'EXTRA' },
  { of: enrollee(9), name: 'ORPHAN' },
];

const NORTHERNERS = [parent, elsewhere, twiceMarried, alone, protectedOne, single];
export const FILES = {
  [NORTH]: NORTHERNERS,
  [SOUTH]: [southerner, atBirch],
  [ALDER]: [...NORTHERNERS.map((record) => ({ ...record, pseudoSsn: '' })), southerner],
  [BIRCH]: [atBirch],
};

/** Two offices and two carriers, of which only Alder sends members. */
export class Story {
  admin: Client;
  opm: Client;
  north: Client;
  south: Client;
  alder: Client;
  birch: Client;

  constructor(readonly system: System) {}

  async begin() {
    const { system } = this;
    await importReference(system);
    [this.admin, this.opm] = [await system.as('admin'), await system.as('opm')];
    [this.north, this.south] = [await system.as('payroll', NORTH), await system.as('payroll', SOUTH)];
    [this.alder, this.birch] = [await system.as('carrier', ALDER), await system.as('carrier', BIRCH)];
    await this.admin.ok('PATCH', `/submitters/${NORTH}`, { pois: ['1001', '1002'] });
    return this;
  }

  sendMembers(relatives: Relative[]) {
    return send(this.alder, familyTableOf(relatives), 'name=members.csv&processingCode=R');
  }

  /** Without files, those in force are reconciled again. */
  async check(files?: Record<string, EnrollmentRecord[]>, quarter = '2026Q4') {
    const run = await (files ? runQuarter(this.admin, files, quarter) : reconcile(this.admin, quarter));
    await familiesChecked(this.system, run.id);
  }

  async reviews(client = this.admin, query = '') {
    const { items } = await client.ok('GET', `/family-reviews?${query}`);
    return Object.fromEntries<any>(items.map((review) => [review.member.name.split(', ')[1], review]));
  }

  async pathOf(name: string) {
    return `/family-reviews/${(await this.reviews())[name].id}`;
  }

  async view(name: string, client = this.admin) {
    return client.ok('GET', await this.pathOf(name));
  }

  async attempt(client: Client, name: string, move: string, values = {}) {
    return client.post(`${await this.pathOf(name)}/moves`, { move, note: 'As the papers show', ...values });
  }

  async move(client: Client, name: string, move: string, values = {}) {
    const { status, body } = await this.attempt(client, name, move, values);
    if (status !== 200) throw new Error(`${move} on ${name} answered ${status}: ${JSON.stringify(body)}`);
    return body;
  }
}
