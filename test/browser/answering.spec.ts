import { ALDER, discrepanciesOf, fileOf, NORTH, rowsOf, runQuarter, send, SOUTH } from '@test/files';
import type { Client } from '@test/client';
import { eventually } from '@test/eventually';
import { FILES, homeless, marked, MARKUP, matched, onLeave, recoded, separated, unlisted } from './cast';
import { Site } from './site';

// One quarter, told in order: the carrier confirms what the office has answered.
const site = Site.forThisFile();

let admin: Client;

const discrepancyOf = async (record) => (await discrepanciesOf(admin, record))[0];
const addressOf = async (record) => `/discrepancies/${(await discrepancyOf(record)).id}`;

beforeAll(async () => {
  admin = await site.system.as('admin');
  await runQuarter(admin, FILES);
});

describe('an office', () => {
  it('resolves with a form, and keeps its answer while it fills the form in', async () => {
    const clerk = await site.signedIn('payroll', NORTH);
    await clerk.open('/');
    await clerk.sees('Answer 12 discrepancies');
    await clerk.press('Open the worklist');
    await clerk.press(/^ABBOTT/);
    await clerk.fill({ Reason: '520', Action: '610', 'Note (optional)': 'Enrolled in November.' });
    await clerk.press('Save');
    await clerk.sees('Action 610 needs a form');
    await clerk.checkPage();

    await clerk.press('Begin an SF 2809', clerk.region('Your answer'));
    await clerk.isOn('SF 2809 for ABBOTT');
    await clerk.fill({ 'Effective date': '' });
    await clerk.press('Save and release');
    await clerk.sees('The form is not complete');
    await clerk.page.locator('[aria-invalid=true]:focus').waitFor();
    await clerk.checkPage();
    await clerk.fill({ 'Effective date': '2026-11-15' });
    expect(String(await clerk.download('Print as PDF'))).toMatch(/^%PDF/);
    await clerk.press('Save and release');

    await clerk.sees('Released', clerk.region('Forms'));
    expect(await clerk.field('Note (optional)').inputValue()).toBe('Enrolled in November.');
    await clerk.press('Save');
    await clerk.isOn('Awaiting carrier');
    expect(await discrepancyOf(unlisted)).toMatchObject({ state: 'awaiting-carrier', reason: 520, action: 610 });
    await clerk.open('/forms');
    await clerk.sees('Released', clerk.row('ABBOTT'));
    await clerk.checkPage();
  });

  it('works down a filtered list from the keyboard, and answers the rest at once', async () => {
    const clerk = await site.signedIn('payroll', NORTH);
    const { keyboard } = clerk.page;
    await clerk.open('/discrepancies?quarter=2026Q4&state=open,disputed&code=164');
    await clerk.press(/^CODEC/);
    await clerk.isOn('CODEC');
    expect(await clerk.row('Enrollment code differs').locator('mark').allTextContents()).toEqual(['A11', 'A12']);
    await clerk.sees('Paired because the SSNs are equal');
    await clerk.field('Reason').focus();
    for (const next of ['CODED', 'CODEE']) {
      await keyboard.type('521');
      await keyboard.press('Tab');
      await keyboard.type('611');
      await keyboard.press('Control+Enter');
      await clerk.isOn(next);
    }

    await clerk.press('Discrepancies', clerk.page.getByRole('main'));
    await clerk.sees('1–2, of 2 discrepancies');
    expect(rowsOf(await clerk.download('Export CSV'))).toHaveLength(2);
    await clerk.field('Select this page').check();
    await clerk.checkPage();
    await clerk.press('Answer selected');
    await clerk.fill({ Reason: '599', Action: '601' });
    await clerk.press('Answer 2 discrepancies');
    await clerk.sees('599 needs a note');
    await clerk.checkPage();
    await clerk.fill({ Note: 'Keyed wrongly.' });
    await clerk.press('Answer 2 discrepancies');
    await clerk.sees('Saved for 2 discrepancies');
    const answers = await Promise.all(recoded.map(discrepancyOf));
    expect(answers.map(({ action }) => action)).toEqual([611, 611, 601, 601]);
  });

  it("goes from a file to its discrepancies, and from one of them to all of the enrollee's records", async () => {
    const clerk = await site.signedIn('payroll', NORTH);
    const [file] = (await admin.ok('GET', `/transmissions?submitter=${NORTH}`)).items;
    await clerk.open(`/transmissions/${file.id}`);
    await clerk.press('See its discrepancies');
    await clerk.sees('of 7 discrepancies');
    expect(await clerk.row(separated.lastName).count()).toBe(0);
    await clerk.press(/^CODEC/);
    for (const sender of ['North Office', 'Alder Health'])
      await clerk.sees(sender, clerk.region("All of this enrollee's records"));
  });

  it('sends personnel actions, accepts a group after its preview, and a termination by itself', async () => {
    const clerk = await site.signedIn('payroll', NORTH);
    const rows = onLeave.map(({ ssn }) => `${NORTH},${ssn},472,2026-10-01`);
    await clerk.open('/personnel-actions');
    await clerk.choose(
      'actions.csv',
      ['payroll_office,ssn,noa,effective_date', ...rows, `${NORTH},${separated.ssn},317,2026-10-15`].join('\n'),
    );
    await clerk.checkPage();
    await clerk.press('Send');
    await clerk.sees('3 warnings');
    await clerk.checkPage();

    await clerk.press('See discrepancies by cause');
    await clerk.sees('1 termination, to be accepted one by one');
    await clerk.checkPage();
    await clerk.press('Preview 3 answers');
    await clerk.page.getByLabel('Accept for LEAVEI').uncheck();
    await clerk.checkPage();
    await clerk.press('Accept 2 answers');
    await clerk.sees('Saved for 2 discrepancies');
    const answers = await Promise.all(onLeave.map(discrepancyOf));
    expect(answers.map(({ reason }) => reason)).toEqual([540, 540, null]);

    await clerk.open(await addressOf(onLeave[2]));
    await clerk.fill({ Debt: '1,000', 'Deduction a period': '200' });
    await clerk.press('Estimate');
    await clerk.sees(/5 pay periods.*82 days/);
    await clerk.sees(/furlough/i, clerk.region('Personnel actions, netted'));
    await clerk.checkPage();

    await admin.ok('PATCH', `/submitters/${NORTH}`, { payPeriodEnd: '2026-01-24' });
    await clerk.open(await addressOf(separated));
    await clerk.press('Accept the termination');
    await clerk.sees('effective Oct 17, 2026', clerk.front);
    await clerk.press('Accept and next');
    await clerk.sees('is answered');
    expect(await discrepancyOf(separated)).toMatchObject({ state: 'awaiting-carrier', reason: 520, action: 610 });
  });

  it('keeps an action that netting would cancel, and learns the cause of a warning', async () => {
    const clerk = await site.signedIn('payroll', NORTH);
    const cancellation = `payroll_office,ssn,noa,effective_date,corrected_noa\n${NORTH},${onLeave[2].ssn},001,2026-10-01,472`;
    await admin.ok('POST', '/action-uploads?name=cancellation.csv', cancellation);
    await clerk.open(await addressOf(onLeave[2]));
    await clerk.isOn('LEAVEI');
    await clerk.sees('Furlough cancelled after a shutdown', clerk.region('Likely cause'));
    await clerk.press('Keep as sent', clerk.row(/^Oct 1, 2026Furlough/));
    await clerk.sees('In nonpay status', clerk.region('Likely cause'));

    await clerk.press('Enrollees');
    await clerk.fill({ Name: 'twi' });
    await clerk.press('Search');
    await clerk.press(/^TWICE/, clerk.row('North Office'));
    await clerk.sees('Withheld for two pay periods');
  });

  it('withdraws an answer, adds a note, and is warned before it leaves a form unsaved', async () => {
    const clerk = await site.signedIn('payroll', NORTH);
    await clerk.open(await addressOf(recoded[3]));
    await clerk.press('Withdraw the answer');
    await clerk.fill({ Why: 'The carrier may be right.' });
    await clerk.press('Withdraw');
    await clerk.isOn('Open');
    await clerk.press('Add a note');
    await clerk.fill({ Note: MARKUP });
    await clerk.press('Add the note');
    await clerk.sees(MARKUP, clerk.region('History'));

    await clerk.press('Begin an SF 2809');
    await clerk.press('Add a family member');
    await clerk.region('Family member 1').getByLabel('First name').fill('Robin');
    await clerk.press('Go to the discrepancy');
    await clerk.press('Stay');
    await clerk.press('Save the draft');
    await clerk.sees('Choose the relationship', clerk.region('Family member 1'));
    await clerk.press('Delete the draft');
    await clerk.press('Delete the draft');
    await clerk.isOn(/^CODEF/);
    expect(clerk.refusals).toEqual([]);
  });

  it('joins a suggested counterpart', async () => {
    const clerk = await site.signedIn('payroll', NORTH);
    await clerk.open(await addressOf({ lastName: 'ZIMERMANN' }));
    await clerk.sees('ZIMMERMANN', clerk.region('Could this be the same person?'));
    await clerk.checkPage();
    await clerk.press('Same person');
    await clerk.press('Same person');
    await clerk.sees('Joined by the office');
    expect(await clerk.region('What was found').locator('mark').allTextContents()).toContain('ZIMERMANN');
  });

  it('finds a matched enrollee and reveals the SSN, which is audited and enters no address', async () => {
    const clerk = await site.signedIn('payroll', NORTH, { readOnly: true });
    const dashed = matched.ssn.replace(/(...)(..)/, '$1-$2-');
    await clerk.open('/enrollees');
    await clerk.fill({ 'Search by': 'ssn', SSN: dashed });
    await clerk.press('Search');
    await clerk.sees('2 records');
    await clerk.checkPage();
    await clerk.press(/^MATCHED/);
    await clerk.isOn('MATCHED');
    expect(await clerk.page.content()).not.toContain(dashed);
    await clerk.press('Reveal SSNs (audited)');
    await clerk.sees(dashed);
    await clerk.checkPage();
    const { items } = await admin.ok('GET', '/audit');
    const reveals = items.map(({ action }) => action).filter((action) => action.endsWith('.reveal'));
    expect(reveals.toSorted()).toEqual(['enrollee.reveal', 'household.reveal']);

    await clerk.press('Search');
    await clerk.sees('2 records');
    expect(clerk.addresses.join()).not.toMatch(new RegExp(`${matched.ssn}|${dashed}|MATCHED`));
  });

  it('sees markup in a name as text, and no moves while read-only', async () => {
    const clerk = await site.signedIn('payroll', NORTH, { readOnly: true });
    await clerk.open('/discrepancies');
    await clerk.press(`${MARKUP}, ${marked.firstName}`);
    await clerk.isOn(MARKUP);
    await clerk.sees('It waits for the payroll office');
    expect(await clerk.page.locator('main :is(script, select)').count()).toBe(0);
  });

  it("is told plainly that a neighbor's discrepancy is not there", async () => {
    const neighbor = await site.signedIn('payroll', SOUTH);
    await neighbor.open(await addressOf(unlisted));
    await neighbor.sees('There is no such discrepancy');
    await neighbor.checkPage();
  });
});

describe('a carrier', () => {
  it('confirms one action, disputes the next, and downloads its corrective-action file', async () => {
    const clerk = await site.signedIn('carrier', ALDER);
    await clerk.open('/');
    await clerk.sees('Confirm 4 corrective actions');
    await clerk.press('Open the worklist');
    await clerk.press(/^ABBOTT/);
    await clerk.sees('Enrolled in November.', clerk.region('Your answer'));
    await clerk.checkPage();
    await clerk.fill({ Response: '701' });
    await clerk.press('Save and next');
    await clerk.isOn('CODEC');
    await clerk.fill({ Response: '703', Note: 'Our form says A12.' });
    await clerk.press('Save');
    await clerk.isOn('Disputed');
    expect(await discrepancyOf(unlisted)).toMatchObject({ state: 'resolved', response: 701 });

    await clerk.open(await addressOf(onLeave[2]));
    await clerk.press('Request documents');
    await clerk.press('Request documents');
    await clerk.sees('Jan 10, 2027', clerk.region('Disenrollment'));
    expect(await clerk.front.innerText()).not.toMatch(/nonpay|furlough/i);

    await clerk.press('Forms');
    await clerk.press(/^QUITTER/);
    await clerk.isOn('SF 2810 for QUITTER');
    await clerk.checkPage();

    await site.system.restart({ CLER_NOW: '2027-01-29T09:00' });
    await eventually(async () => expect((await admin.ok('GET', `/corrective-files?carrier=${ALDER}`)).total).toBe(1));
    await clerk.open('/corrective-files?quarter=2026Q4');
    expect(String(await clerk.download('Fixed-width text'))).toContain('QUITTER');
    await clerk.checkPage();
    expect(clerk.refusals).toEqual([]);
  });
});

describe('OPM and administrators', () => {
  it('see who is behind, and follow a report down to its discrepancies', async () => {
    const analyst = await site.signedIn('opm');
    await analyst.open('/');
    await analyst.sees('Not sent', analyst.row('South Office'));
    await analyst.page.getByRole('img', { name: /Error rate of payroll offices. 2026 Q4: \d/ }).waitFor();
    await analyst.checkPage();
    await analyst.press('1 of 3 have sent a file');
    await analyst.sees('West Office');

    await analyst.press('Reports');
    await analyst.checkPage();
    await analyst.press('Discrepancy summary');
    await analyst.sees('Discrepancies by error code');
    await analyst.checkPage();
    expect(String(await analyst.download('Download PDF'))).toMatch(/^%PDF/);
    await analyst.press('4', analyst.row('Enrollment codes differ'));
    await analyst.sees('1–4, of 4 discrepancies');
    await analyst.press('Enrollee');
    await analyst.page.locator('tbody tr:first-child', { hasText: 'CODEF' }).waitFor();

    await analyst.open('/reports/enrollment-changes');
    await analyst.press('Request Excel');
    await analyst.sees('Ready', analyst.row('Enrollment change summary'));
    expect(String(await analyst.download('Download Excel'))).toMatch(/^PK/);
    expect(analyst.refusals).toEqual([]);
  });

  it('assign a discrepancy that names no known office', async () => {
    const administrator = await site.signedIn('admin');
    await administrator.open('/discrepancies?quarter=2026Q4&office=NONE');
    await administrator.field('Select this page').check();
    await administrator.press('Assign selected');
    await administrator.fill({ 'Payroll office': SOUTH });
    await administrator.press('Assign 1 discrepancy');
    await administrator.sees('Saved for 1 discrepancy');
    expect(await discrepancyOf(homeless)).toMatchObject({ officeId: SOUTH });
  });
});

describe('ending coverage', () => {
  it('shows an office what bars it, takes its word, and leads it to the reinstatement', async () => {
    const { system } = site;
    system.clock.setTo('2027-03-10T09:00');
    await runQuarter(admin, { [NORTH]: [], [ALDER]: [matched] }, '2027Q1');
    await send(admin, fileOf(NORTH, [matched], { quarter: '2027Q1', processingCode: 'A' }));
    const [{ id }] = await discrepanciesOf(admin, matched, '2027Q1');
    const clerk = await site.signedIn('payroll', NORTH);
    await clerk.open(`/discrepancies/${id}`);
    await clerk.sees('pays this carrier for the enrollee in 2027Q1', clerk.region('Your answer'));
    await clerk.fill({ Reason: '520', Action: '611' });
    await clerk.sees('This answer asks the carrier to end the coverage');
    await clerk.press('Save');
    await clerk.sees('This answer would end the enrollment');
    await clerk.checkPage();
    await clerk.page.getByLabel(/I know that my office pays/).check();
    await clerk.press('Save');
    await clerk.sees('though the office pays for it');

    await (await system.as('carrier', ALDER)).ok('POST', `/discrepancies/${id}/confirmation`, { response: 701 });
    await clerk.open(`/discrepancies/${id}`);
    await clerk.press('Withdraw the answer');
    await clerk.sees('The carrier already has it');
    await clerk.fill({ Why: 'The wrong person.' });
    await clerk.press('Withdraw');
    await clerk.sees('A reinstatement is due', clerk.region('Your answer'));
    await clerk.fill({ Reason: '502', Action: '610' });
    await clerk.checkPage();
    await clerk.press('Finish the drafted SF 2810');
    await clerk.isOn('SF 2810 for MATCHED');
  });
});
