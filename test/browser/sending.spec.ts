import { outOfBalance } from '@cler/samples';
import { enrollee, fileOf, NORTH, SOUTH, WEST } from '@test/files';
import { Site } from './site';

const site = Site.forThisFile();

describe('an office that sends its enrollment', () => {
  it('checks a file, learns why it is rejected, corrects it, and replaces it', async () => {
    const clerk = await site.signedIn('payroll', NORTH);
    await clerk.open('/');
    await clerk.sees('Send your enrollment file');
    await clerk.sees('Rehearsal: the clock is set to Dec 10, 2026');
    await clerk.checkPage();
    await clerk.press('Send a file');

    const records = [enrollee(1), enrollee(2, { enrollmentCode: 'ZZ9' })];
    await clerk.choose('north.txt', outOfBalance(fileOf(NORTH, records)));
    await clerk.press('Check without sending');
    await clerk.sees('This file would be rejected');
    await clerk.sees('No file of 2026 Q4 fits');
    await clerk.checkPage();

    await clerk.press('Send');
    await clerk.sees('The file is rejected');
    await clerk.sees('302 File is out of balance');
    expect(await clerk.page.locator('pre mark').allTextContents()).toEqual(['ZZ9']);
    await clerk.sees('positions 141–143');
    expect(await clerk.page.content()).not.toContain(records[1].ssn);
    await clerk.checkPage();

    await clerk.press('Send a corrected file');
    await clerk.choose('corrected.txt', fileOf(NORTH, records));
    await clerk.press('Send');
    await clerk.sees('The file is accepted');
    expect(String(await clerk.download('Download all as CSV'))).toContain('ZZ9');

    await clerk.press('Transmissions');
    await clerk.choose('replacement.txt', fileOf(NORTH, [enrollee(1), enrollee(2)], { processingCode: 'R' }));
    await clerk.press('Send');
    await clerk.isOn('replacement.txt Accepted');
    await clerk.press('Transmissions');
    await clerk.sees('Superseded', clerk.row('corrected.txt'));
    await clerk.fill({ Status: 'rejected' });
    await clerk.sees('1–1 of 1');
    await clerk.sees('north.txt');
    await clerk.fill({ 'Received from': '2026-12-11' });
    await clerk.sees('No file of 2026 Q4 fits');
    await clerk.fill({ 'Received from': '2026-12-10', 'Received through': '2026-12-10' });
    await clerk.sees('Dec 10, 2026', clerk.row('north.txt'));
    expect(clerk.refusals).toEqual([]);
  });

  it('sees how a roster was understood before it can be sent', async () => {
    const clerk = await site.signedIn('payroll', SOUTH);
    await clerk.open('/transmissions');
    const roster = (ssn: string) =>
      `Last Name,First Name,SSN,Enrollment Code,Amount,Desk\nSample,Ana,${ssn},A11,$400.00,4B\n`;
    await clerk.choose('roster.csv', roster('1.23E+08'));
    await clerk.press('Preview the roster');
    await clerk.sees(/row 2/i, clerk.page.getByRole('alert'));

    await clerk.choose('roster.csv', roster('12345678'));
    await clerk.sees('As-of date');
    expect(await clerk.page.getByRole('button', { name: 'Send', exact: true }).count()).toBe(0);
    await clerk.press('Preview the roster');
    await clerk.sees('Column F: Desk Ignored');
    await clerk.sees(/leading zero/i);
    await clerk.sees('•••-••-5678', clerk.row('Sample'));
    await clerk.checkPage();
    await clerk.press('Send');
    await clerk.isOn('roster.csv Accepted');
  });

  it('types records in, sees their edits while typing, and sends the batch', async () => {
    const clerk = await site.signedIn('payroll', WEST);
    await clerk.open('/entry');
    await clerk.checkPage();
    await clerk.press('Begin a batch');
    await clerk.fill({ 'Last name': 'Overseas', 'Enrollment code': 'A11' });
    await clerk.sees(/Left out 105/);
    await clerk.fill({ 'Other payroll id': 'FSN-2041', 'Amount, in dollars': 'four hundred' });
    await clerk.press('Add the record');
    await clerk.sees('Write dollars and cents');
    expect(await clerk.field('Last name').inputValue()).toBe('Overseas');
    await clerk.checkPage();

    await clerk.fill({ 'Amount, in dollars': '$400' });
    await clerk.sees('Passes every edit');
    await clerk.press('Add the record');
    await clerk.press('Change', clerk.row('Overseas'));
    await clerk.fill({ 'First name': 'Ines' });
    await clerk.press('Save');
    await clerk.sees('$400.00', clerk.row('Overseas, Ines'));

    await clerk.press('Send the batch');
    await clerk.press('Send the batch');
    await clerk.sees('It holds 1 record, and none is left out');
    const opm = await site.system.as('opm');
    const { items } = await opm.ok('POST', '/enrollees/search', { payrollId: 'FSN-2041' });
    expect(items).toMatchObject([{ submitterId: WEST, fields: { firstName: 'Ines', amount: 40_000 } }]);
  });
});
