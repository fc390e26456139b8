import { csvLine } from '@cler/tables';
import type { Client } from '@test/client';
import { ALDER, discrepanciesOf, enrollee, NORTH, PREMIUMS, rowsOf, runQuarter } from '@test/files';
import { Site } from './site';

const site = Site.forThisFile();

const covered = enrollee(1, { lastName: 'ZIMMERMANN', firstName: 'THEODORA', ssn: '512438876' });
const paid = { ...covered, lastName: 'ZIMERMANN', ssn: '512438899' };
const [answered, unpaid, unlisted] = [2, 3, 4].map((n) => enrollee(n));
const FILES = { [NORTH]: [paid, unlisted], [ALDER]: [covered, answered, unpaid] };
const A_YEAR = 26 * PREMIUMS.A11;

let admin: Client, north: Client;

const idOf = async (record) => (await discrepanciesOf(admin, record))[0].id;

beforeAll(async () => {
  [admin, north] = [await site.system.as('admin'), await site.system.as('payroll', NORTH)];
  await runQuarter(admin, FILES);
  await north.ok('POST', `/discrepancies/${await idOf(answered)}/resolution`, { reason: 560, action: 640 });
});

describe('a 160 and a 163 that are suggested as one person', () => {
  const decide = async (verdict) => north.ok('POST', `/discrepancies/${await idOf(paid)}/suggestion`, { verdict });
  const codesOf = async (filter = {}) =>
    (await north.ok('POST', '/discrepancies/search', { search: 'theodora', ...filter })).items.map(
      ({ codes, counterpart }) => [...codes, ...(counterpart?.codes ?? [])],
    );
  const premiumsAtStake = async () => {
    const { unpaid, uncovered } = await north.ok('GET', '/quarters/2026Q4/overview');
    return (unpaid + uncovered) / A_YEAR;
  };

  it('are one row with one premium, also after a rerun, until the suggestion is dismissed', async () => {
    expect([await codesOf(), await premiumsAtStake()]).toEqual([[[160, 163]], 3]);
    await runQuarter(admin, { [NORTH]: FILES[NORTH].toReversed() });
    expect([await codesOf(), await premiumsAtStake()]).toEqual([[[160, 163]], 3]);
    await decide('dismissed');
    expect([await codesOf(), await premiumsAtStake()]).toEqual([[[163], [160]], 4]);
    await decide('undecided');
    expect([await codesOf(), await premiumsAtStake()]).toEqual([[[160, 163]], 3]);
  });

  it('put nothing at stake once they are confirmed, and one premium again if that is undone', async () => {
    const { id } = await decide('confirmed');
    expect(await premiumsAtStake()).toBe(2);
    await north.ok('POST', `/discrepancies/${id}/suggestion`, { verdict: 'undecided' });
    expect([await codesOf(), await premiumsAtStake()]).toEqual([[[160, 163]], 3]);
  });

  it('leave the 163 a row of its own where the 160 does not fit, and in the plain list', async () => {
    expect(await codesOf({ code: 163 })).toEqual([[163]]);
    expect((await north.ok('GET', '/discrepancies')).items).toHaveLength(5);
  });
});

describe('a clerk', () => {
  it('finds what waits for the office first, and anyone by name or last four digits', async () => {
    const clerk = await site.signedIn('payroll', NORTH);
    await clerk.open('/discrepancies');
    await clerk.sees('Rows 1–3, of 4 discrepancies');
    await clerk.sees('On payroll: ZIMERMANN', clerk.row('ZIMMERMANN'));
    await clerk.field('Select ZIMMERMANN, THEODORA').check();
    await clerk.sees('2 selected');
    await clerk.checkPage();

    await clerk.fill({ 'Name, or last four digits': answered.ssn.slice(-4) });
    await clerk.press('Search');
    await clerk.sees('Clear the filters to see all');
    await clerk.press('Clear filters');
    await clerk.sees('Resolved', clerk.row(answered.lastName));
    await clerk.fill({ 'Name, or last four digits': unlisted.lastName.slice(0, 5).toLowerCase() });
    await clerk.press('Search');
    await clerk.sees(unlisted.lastName);
    await clerk.sees('Rows 1–1, of 1 discrepancy');
    const { items } = await admin.ok('GET', '/audit?pageSize=200');
    expect(JSON.stringify([clerk.addresses, items])).not.toMatch(new RegExp(unlisted.lastName.slice(0, 5), 'i'));
  });

  it('answers by spreadsheet, and sees first who would lose coverage', async () => {
    const clerk = await site.signedIn('payroll', NORTH);
    await clerk.open('/discrepancies');
    await clerk.press('By spreadsheet');
    const rows = rowsOf(await clerk.download('Download as CSV')).map((row) =>
      row.codes === '160' ? { ...row, reason: '520', action: '611' } : row,
    );
    await clerk.choose('answers.csv', [Object.keys(rows[0]), ...rows.map(Object.values)].map(csvLine).join(''));
    await clerk.sees('1 enrollee will lose coverage');
    await clerk.sees('Refused', clerk.row('ZIMMERMANN'));
    await clerk.checkPage();
    expect(await discrepanciesOf(admin, unpaid)).toMatchObject([{ state: 'open' }]);
    await clerk.press('Save 1 answer');
    await clerk.sees('Saved 1 answer');
    expect(await discrepanciesOf(admin, unpaid)).toMatchObject([{ state: 'awaiting-carrier' }]);
  });
});
