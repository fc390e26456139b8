import { mkdir, mkdtemp, rename, rm, utimes, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FamilyCheckService } from '@cler/family-reviews';
import { sql } from '@cler/platform';
import type { Client } from '@test/client';
import { pdfOf } from '@test/documents';
import { eventually } from '@test/eventually';
import { familiesChecked, familyTableOf } from '@test/family';
import { ALDER, BIRCH, enrollee, NORTH, send, SOUTH } from '@test/files';
import { x12Of } from '@test/own-formats';
import { figures } from '@test/reports';
import { System } from '@test/system';
import { followTimeline } from '../responses/carrier-inbox';
import { alone, atBirch, FILES, parent, protectedOne, RELATIVES, SHARED_SSN, Story } from './story';

// One story, in the order of its days.
let system: System, story: Story, north: Client, alder: Client, opm: Client, hub: string;

beforeAll(async () => {
  hub = await mkdtemp(join(tmpdir(), 'cler-hub-'));
  system = await System.start({ CLER_HUB: hub });
  story = await new Story(system).begin();
  ({ north, alder, opm } = story);
});
afterAll(() => system.stop().then(() => rm(hub, { recursive: true })));

const goTo = async (day: string) => {
  system.clock.setTo(`${day}T09:00`);
  await followTimeline(system);
  for (const id of await system.get(FamilyCheckService).waiting()) await familiesChecked(system, id);
};
const mail = async (notice = 'family-review') => (await system.mail()).filter((each) => each.notice === notice);
const without = (...names: string[]) => RELATIVES.filter(({ name }) => !names.includes(name));
const statesOf = async (...names: string[]) => {
  const reviews = await story.reviews();
  return names.map((name) => reviews[name].state);
};
const householdsOf = async (client: Client, record, side = 'payroll', quarter = '2026Q4') => {
  const { items } = await story.admin.ok('POST', '/enrollees/search', { ssn: record.ssn });
  const { transmissionId, line } = items.find((hit) => hit.side === side && hit.quarter === quarter);
  return client.get(`/enrollees/${transmissionId}/${line}/households`);
};
const removeAtOnce = async (client: Client, name: string) => {
  for (const move of ['request-proof', 'receive-proof']) await story.move(client, name, move);
  await story.move(client, name, 'decide-removal', { day: system.clock.today() });
};

async function leaveAtHub(table: string) {
  const path = join(hub, ALDER, 'inbox', 'members.csv');
  await mkdir(join(hub, ALDER, 'inbox'), { recursive: true });
  await writeFile(`${path}.part`, table);
  await utimes(`${path}.part`, 0, 0);
  await rename(`${path}.part`, path);
  await eventually(async () =>
    expect((await alder.ok('GET', '/transmissions?content=family')).items[0]).toMatchObject({
      channel: 'hub',
      status: 'accepted',
    }),
  );
}

const read = new Set<number>();
/** What Alder's new 834s say, as "NAME maintenance-type day", with any loop that is not a family member's. */
async function sentToAlder() {
  const said: string[] = [];
  for (const quarter of ['2026Q4', '2027Q1']) {
    for (const { id, actions } of (await alder.ok('GET', `/corrective-files?quarter=${quarter}`)).items) {
      if (actions === 0 || read.has(id)) continue;
      read.add(id);
      const x12: string = await alder.ok('GET', `/corrective-files/${id}?format=x12`);
      expect(x12 + (await alder.ok('GET', `/corrective-files/${id}`))).not.toContain(protectedOne.ssn);
      expect(x12).not.toMatch(/INS\*Y\*18\*024/);
      for (const loop of x12.split(/(?=INS\*)/).filter((each) => each.startsWith('INS*N')))
        said.push(
          [/NM1\*IL\*1\*\w+\*(\w+)/, /INS\*N\*\w+\*(\d+)/, /DTP\*34\d\*D8\*(\d+)/]
            .map((part) => part.exec(loop)?.[1])
            .join(' '),
        );
    }
  }
  return said.sort();
}

describe('a table of members', () => {
  it('is rejected whole for a bad row, and the receipt keeps the row out of the mail', async () => {
    const table = familyTableOf(RELATIVES).replace(',no\n', ',perhaps\n');
    const { status, content, causes } = await send(alder, table, 'name=members.csv');
    expect({ status, content }).toEqual({ status: 'rejected', content: 'family' });
    expect(causes.at(-1).message).toMatch(/row 2.*yes or no/i);
    const [receipt] = await mail('receipt');
    expect(receipt.subject).toMatch(/^Your 2026Q4 table of family members was rejected/);
    expect(receipt.text).not.toContain('perhaps');
  });

  it('needs a carrier as its sender', async () => {
    expect(await send(story.admin, familyTableOf(RELATIVES), 'name=members.csv')).toMatchObject({
      status: 'rejected',
      codes: [406],
    });
    expect((await send(north, familyTableOf(RELATIVES), 'name=members.csv')).status).toBe('rejected');
    await system.mail();
  });

  it('is accepted once, with a receipt, and is no enrollment file', async () => {
    const table = familyTableOf(RELATIVES);
    const accepted = await send(alder, table, 'name=members.csv');
    expect(accepted).toMatchObject({ status: 'accepted', content: 'family', records: 18 });
    expect((await send(alder, table, 'name=again.csv')).id).toBe(accepted.id);
    expect((await mail('receipt')).map(({ text }) => text)).toEqual([expect.stringContaining('Family members: 18')]);
    expect((await send(alder, familyTableOf(without('VERA')), 'name=other.csv')).codes).toEqual([408]);
    expect(await alder.ok('GET', '/quarters/2026Q4/standings')).toMatchObject([{ hasFile: false }]);
    expect((await opm.ok('GET', '/quarters/2026Q4/family')).notChecked).toEqual([
      { carrierId: ALDER, why: 'not-run' },
      { carrierId: BIRCH, why: 'no-members' },
    ]);
  });
});

describe('the check', () => {
  it('opens a review for each error, stores nothing for other members, and leaves the enrollees matched', async () => {
    await story.check(FILES);
    const codes = Object.entries(await story.reviews()).map(([name, review]) => `${name} ${review.codes}`);
    expect(codes.sort()).toEqual(
      [
        ...['VERA', 'REMY', 'LATE', 'HELD', 'STALE', 'MOVED', 'GONE', 'BACK', 'FAR', 'HIDDEN'].map(
          (name) => `${name} 181`,
        ),
        ...['EXTRA 182', 'FIRST 184', 'SECOND 184', 'TWICE 185', 'DOUBLE 185', 'WORKER 185', 'ORPHAN 187'],
      ].sort(),
    );
    // Those 17, and one enrollee's 281.
    expect(await system.database.value(sql`SELECT count(*) FROM family_finding`)).toBe(18);
    expect((await opm.ok('GET', '/discrepancies')).total).toBe(0);
    const told = (await mail()).map(({ to, text }) => `${to} ${/New: (\d+)/.exec(text)[1]}`);
    expect(told.sort()).toEqual([
      'alder@example.org 17',
      'north@example.org 14',
      'opm@example.org 1',
      'south@example.org 2',
    ]);
  });

  it('shows the household, and calls a carrier without members not checked', async () => {
    const [household] = (await householdsOf(north, parent)).body.items;
    expect(household).toMatchObject({ carrierId: ALDER, status: 'checked', codes: [] });
    expect(household.members.slice(0, 2)).toMatchObject([
      { relationship: 'Spouse', ssn: '•••••0011', codes: [], review: null },
      { relationship: 'Child', codes: [181], review: { state: 'open' } },
    ]);
    expect((await householdsOf(alder, alone, 'carrier')).body.items).toMatchObject([{ codes: [281], members: [] }]);
    expect((await householdsOf(story.south, atBirch)).body.items).toMatchObject([{ status: 'no-members' }]);
    expect((await householdsOf(story.birch, parent, 'carrier')).status).toBe(404);
    expect((await opm.ok('GET', '/quarters/2026Q4/family')).notChecked).toEqual([
      { carrierId: BIRCH, why: 'no-members' },
    ]);
  });

  it('shows of the other enrollment only who holds it', async () => {
    const view = await north.ok('GET', `${await story.pathOf('TWICE')}?reveal=true`);
    expect(view.member.ssn).toBe(SHARED_SSN);
    expect(view.others).toMatchObject([
      { carrier: { id: ALDER }, office: { id: SOUTH, contacts: [{ email: 'south@example.org' }] } },
    ]);
    expect(JSON.stringify(view)).not.toMatch(new RegExp(`DOUBLE|${FILES[SOUTH][0].lastName}|${FILES[SOUTH][0].ssn}`));
    expect((await north.get(await story.pathOf('DOUBLE'))).status).toBe(404);
    expect(await story.reviews(story.birch)).toEqual({});
  });

  it("keeps a clerk to their POIs, and a pseudo SSN's real one from the carrier", async () => {
    const clerk = await system.as('payroll', NORTH, { pois: ['1002'] });
    expect(Object.keys(await story.reviews(clerk))).toEqual(['FAR']);
    expect((await story.attempt(clerk, 'VERA', 'verify')).status).toBe(404);
    expect((await householdsOf(clerk, parent)).status).toBe(404);
    expect((await householdsOf(clerk, FILES[NORTH][1])).body.items[0].members).toHaveLength(1);

    const path = await story.pathOf('HIDDEN');
    expect(JSON.stringify(await alder.ok('GET', `${path}?reveal=true`))).not.toContain(protectedOne.ssn);
    const { id } = await north.ok('POST', `${path}/documents?name=birth.pdf`, pdfOf('certificate'));
    expect((await alder.get(`${path}/documents/${id}`)).status).toBe(404);
  });
});

describe('the reports', () => {
  const report = (client: Client, path: string) => client.ok('GET', `/reports/${path}`);

  it('count by carrier, office and code, and leave blanks for a carrier that is not checked', async () => {
    expect(
      await figures(opm, 'carrier-family-summary', 'carrier check members inError warnings open upTo60Days'),
    ).toEqual([
      [ALDER, 'Checked', 18, 17, 1, 17, 17],
      [BIRCH, 'Not checked: sent no members', null, null, null, 0, 0],
      ['Total', null, 18, 17, 1, 17, 17],
    ]);
    expect(await figures(opm, 'office-family-summary', 'office members inError open')).toEqual([
      [NORTH, 15, 14, 14],
      [SOUTH, 2, 2, 2],
      ['NONE', 1, 1, 1],
      ['Total', 18, 17, 17],
    ]);
    expect(await figures(story.south, 'family-code-summary', 'code found open')).toEqual([
      ['185', 2, 2],
      ['Total', 2, 2],
    ]);
    expect((await report(story.birch, 'family-code-summary')).rows).toEqual([]);
    for (const name of [
      'office-family-summary',
      'family-code-summary',
      'children-turning-26',
      'family-coverage-no-member',
    ])
      expect((await report(north, name)).notes).toContain(`Not checked (sent no members): ${BIRCH}.`);
  });

  it('tell an office what Self Only would save an enrollee with no member', async () => {
    const columns = 'ssn selfOnlyCode enrolleeSaving governmentSaving';
    expect(await figures(north, 'family-coverage-no-member', columns)).toEqual([
      [`•••••${alone.ssn.slice(5)}`, 'A11', 26 * 50_050, 0],
      [null, null, 26 * 50_050, 0],
    ]);
    expect(await figures(story.south, 'family-coverage-no-member', columns)).toEqual([]);
    expect((await alder.get('/reports/family-coverage-no-member')).status).toBe(404);
  });

  it("list an office's children who turn 26, the earliest first", async () => {
    const children = [
      ['NEXT', '2001-02-10'],
      ['JUST', '2000-11-20'],
      ['LATER', '2001-06-01'],
    ];
    await story.sendMembers([...RELATIVES, ...children.map(([name, born]) => ({ of: parent, name, born }))]);
    await story.check();
    await system.mail();
    expect(await figures(north, 'children-turning-26', 'child turns26On lastCoveredOn')).toEqual([
      [`${parent.lastName}, JUST`, '2026-11-20', '2026-12-21'],
      [`${parent.lastName}, NEXT`, '2027-02-10', '2027-03-13'],
    ]);
    expect(await figures(north, 'children-turning-26?poi=1002', 'child')).toEqual([]);
  });
});

describe('a review', () => {
  it('gives the enrollee 60 days, which nobody can shorten', async () => {
    const remove = () => story.attempt(north, 'REMY', 'decide-removal', { day: '2026-12-31' });
    expect((await remove()).body.detail).toBe('This review is open, and no proof has been requested.');
    expect((await story.attempt(north, 'REMY', 'request-proof', { day: '2026-09-01' })).status).toBe(400);
    await system.mail();
    expect(await story.move(north, 'REMY', 'request-proof')).toMatchObject({ dueOn: '2027-02-08' });
    expect(await mail()).toMatchObject([
      { to: 'alder@example.org', subject: expect.stringMatching(/Proof requested$/) },
    ]);
    expect((await remove()).body.detail).toMatch(/until the end of February 8, 2027/);
    expect((await story.attempt(north, 'REMY', 'extend-proof', { day: '2027-02-01' })).status).toBe(400);
    expect((await story.attempt(alder, 'REMY', 'request-proof')).status).toBe(409);
    const letter = await north.get(`${await story.pathOf('REMY')}/letter.pdf`);
    expect(letter.bytes.subarray(0, 4).toString()).toBe('%PDF');
  });

  it('takes a decision only from a party, with a reason, on what it saw', async () => {
    const { version } = await story.view('VERA');
    await alder.ok('POST', `${await story.pathOf('VERA')}/documents?name=doctor.pdf`, pdfOf('certificate'));
    expect((await story.attempt(north, 'VERA', 'verify', { version })).status).toBe(409);
    expect((await story.attempt(north, 'VERA', 'verify', { note: '' })).status).toBe(400);
    expect((await story.attempt(story.admin, 'VERA', 'verify')).status).toBe(403);
    for (const name of ['VERA', 'MOVED']) await story.move(north, name, 'verify');
    expect((await story.attempt(alder, 'VERA', 'reopen')).status).toBe(403);
  });

  it.each([
    ['two spouses', 'FIRST', 'SECOND', () => north],
    ["one child's two enrollments", 'TWICE', 'DOUBLE', () => story.south],
  ])('never removes both of %s', async (_, first, second, office) => {
    await removeAtOnce(north, first);
    await expect(removeAtOnce(office(), second)).rejects.toThrow(/a removal that is decided already/);
    await story.move(north, first, 'withdraw-removal');
  });

  it('survives a faulty file and its correction, with its clock and its verification', async () => {
    await story.sendMembers(without('REMY', 'VERA'));
    await story.check();
    expect(await statesOf('REMY', 'VERA')).toEqual(['closed', 'verified']);
    await story.sendMembers(RELATIVES.toReversed());
    await story.check();
    expect(await story.view('REMY')).toMatchObject({ state: 'proof-requested', dueOn: '2027-02-08' });
    expect(await story.view('VERA')).toMatchObject({ state: 'verified', found: true });

    await system.mail();
    await story.check();
    expect(await mail()).toEqual([]);
  });
});

describe('a removal', () => {
  it('reaches back only for fraud, and is decided by whoever asked for the proof', async () => {
    for (const move of ['request-proof', 'receive-proof']) await story.move(alder, 'GONE', move);
    expect((await story.attempt(north, 'GONE', 'decide-removal', { day: '2026-12-31' })).status).toBe(403);
    expect((await story.attempt(alder, 'GONE', 'decide-removal', { day: '2016-03-03' })).status).toBe(400);
    await story.move(alder, 'GONE', 'decide-removal', { day: '2016-03-03', isFraud: true });
  });

  it('goes out once, for that member alone, unless proof or a reconsideration is pending', async () => {
    for (const name of ['LATE', 'HELD', 'BACK', 'HIDDEN', 'EXTRA']) await removeAtOnce(north, name);
    await story.move(alder, 'LATE', 'receive-proof');
    await alder.ok('POST', `${await story.pathOf('EXTRA')}/documents?name=sf2809.pdf`, pdfOf('election'));
    await goTo('2026-12-26');
    await goTo('2027-01-05');
    expect(await story.move(north, 'HELD', 'request-reconsideration')).toMatchObject({ dueOn: '2027-02-04' });
    await system.mail();

    await goTo('2027-01-29');
    expect(await sentToAlder()).toEqual(['BACK 024 20270129', 'GONE 024 20160303', 'HIDDEN 024 20270129']);
    expect(await statesOf('LATE', 'EXTRA', 'HELD')).toEqual(['proof-requested', 'proof-requested', 'reconsideration']);
    const [reminder, ...others] = await mail();
    expect([reminder.to, others]).toEqual(['north@example.org', []]);
    expect(reminder.text).toMatch(/reconsideration is due on February 4, 2027[^]*Proof is due on February 8, 2027/);

    await goTo('2027-01-30');
    expect([await sentToAlder(), await mail()]).toEqual([[], []]);
  });

  it('follows from no deadline, and is sent once it is upheld', async () => {
    expect((await story.attempt(alder, 'HELD', 'uphold')).status).toBe(403);
    await story.move(north, 'HELD', 'uphold');
    expect((await story.attempt(north, 'HELD', 'request-reconsideration')).body.detail).toMatch(/final/);
    await system.mail();
    await goTo('2027-02-09');
    expect(await sentToAlder()).toEqual(['HELD 024 20270209']);
    expect((await mail()).map(({ text }) => text)).toEqual([
      expect.stringContaining('Proof was due on February 8, 2027'),
    ]);
    expect(await statesOf('REMY')).toEqual(['proof-requested']);
  });

  it('is undone with no gap, also after the time for reconsideration', async () => {
    expect((await story.attempt(north, 'BACK', 'withdraw-removal')).status).toBe(409);
    expect((await story.attempt(north, 'BACK', 'request-reconsideration')).body.problems[0].message).toMatch(
      /was February 8, 2027/,
    );
    await story.move(north, 'BACK', 'extend-reconsideration', { day: '2027-03-01' });
    await story.move(north, 'BACK', 'request-reconsideration');
    await system.mail();
    await story.move(north, 'BACK', 'reverse');
    expect((await mail())[0].text).toContain('restore the coverage without a break');
    await goTo('2027-02-10');
    expect(await sentToAlder()).toEqual([expect.stringMatching(/^BACK 025 202701(29|30)$/)]);
  });
});

describe('a quarter later', () => {
  const changed = without('GONE').map((each) =>
    ['MOVED', 'STALE'].includes(each.name) ? { ...each, relationship: 'stepchild' } : each,
  );

  it('holds removals until the new files are checked, and drops one whose facts have changed', async () => {
    await goTo('2027-03-10');
    await removeAtOnce(north, 'STALE');
    await story.move(north, 'REMY', 'decide-removal', { day: '2027-03-31' });
    await leaveAtHub(familyTableOf(changed));
    await goTo('2027-03-11');
    expect(await sentToAlder()).toEqual([]);
    expect((await story.view('REMY')).hold).toMatch(/newer files/);

    const { [BIRCH]: _, ...files } = FILES;
    await story.check(files, '2027Q1');
    await goTo('2027-03-12');
    expect(await sentToAlder()).toEqual(['REMY 024 20270331']);
    expect(await story.view('STALE')).toMatchObject({ state: 'open', deadlines: [], effectiveOn: null });
  });

  it('asks again only about a verified member whose facts have changed', async () => {
    expect(await statesOf('VERA', 'BACK', 'MOVED')).toEqual(['verified', 'verified', 'open']);
    expect((await north.ok('GET', `${await story.pathOf('VERA')}/documents`)).items).toHaveLength(1);
  });

  it("closes a removal that is carried out and final, but no 185 for another carrier's missing file", async () => {
    expect(await statesOf('GONE', 'HIDDEN', 'WORKER')).toEqual(['closed', 'removal-decided', 'open']);
  });

  it('changes no review when the earlier quarter is run again', async () => {
    const before = await story.reviews();
    await story.check();
    expect(await story.reviews()).toEqual(before);
  });

  it("checks an 834's members", async () => {
    const x12 = x12Of(BIRCH, [enrollee(20, { enrollmentCode: 'B71' })]).replaceAll('202612', '202703');
    expect(await send(story.birch, x12, 'name=birch.x12')).toMatchObject({ status: 'accepted', quarter: '2027Q1' });
    await story.check(undefined, '2027Q1');
    expect(await story.reviews(story.birch)).toMatchObject({ SPOUSE: { codes: [182], officeId: NORTH } });
    expect(await statesOf('WORKER')).toEqual(['closed']);
  });

  it('sets a review aside for the archive, with its proof, a year after it was settled', async () => {
    const path = await story.pathOf('GONE');
    await north.ok('POST', `${path}/documents?name=letter.pdf`, pdfOf('letter'));
    await system.database.run(
      sql`UPDATE family_review SET found_in = '2025Q4' WHERE removal_sent_on IS NOT NULL AND NOT found`,
    );
    await story.check(undefined, '2027Q1');
    const setAside = sql`
      SELECT 'family review ' || id FROM family_review WHERE quarter = '2027Q1' UNION ALL SELECT subject FROM attachment WHERE quarter = '2027Q1'`;
    expect(await system.database.column(setAside)).toEqual(Array(2).fill(`family review ${path.split('/')[2]}`));
    expect(await north.ok('GET', path)).toMatchObject({ state: 'closed', moves: [] });
  });
});
