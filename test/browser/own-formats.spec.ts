import { CODE_PAGES } from '@cler/decoding';
import { ALDER, enrollee, NORTH, reconcile, SOUTH, WEST } from '@test/files';
import { EXTRACT_LAYOUT, extractOf, workbookOf, x12Of } from '@test/own-formats';
import { Site } from './site';
import type { Visitor } from './visitor';

const site = Site.forThisFile();

const matched = enrollee(1, { lastName: 'MATCHED' });
const recoded = enrollee(2, { lastName: 'RECODED' });
const southern = enrollee(3, { lastName: 'SOUTHERN', payrollOffice: SOUTH });
const unpaid = enrollee(4, { lastName: 'UNPAID', payrollOffice: SOUTH });

const positions = (label: string, from: number, to: number) => ({
  [`${label}, from position`]: String(from),
  [`${label}, to position`]: String(to),
});

/** Drags the mouse across these positions of the sample's first enrollee. */
async function dragAcross({ page }: Visitor, from: number, to: number) {
  const line = page.locator('.sample-line').first();
  await line.scrollIntoViewIfNeeded();
  const [first, last] = [
    await line.locator('span').first().boundingBox(),
    await line.locator('span').last().boundingBox(),
  ];
  const width = (last.x + last.width - first.x) / (await line.textContent()).length;
  await page.mouse.move(first.x + (from - 0.9) * width, first.y + first.height / 2);
  await page.mouse.down();
  await page.mouse.move(first.x + (to - 0.1) * width, first.y + first.height / 2, { steps: 3 });
  await page.mouse.up();
}

async function saveAndSend(clerk: Visitor, name: string, file: Buffer | string, ...buttons: string[]) {
  await clerk.checkPage();
  await clerk.press('Save the format');
  await clerk.sees('The format is saved');
  await clerk.press('Send a file');
  await clerk.isOn('Transmissions');
  await clerk.choose(name, file);
  for (const button of [...buttons, 'Send']) await clerk.press(button);
  await clerk.isOn(`${name} Accepted`);
}

describe('a quarter made of the files that submitters already have', () => {
  it('has an extract, whose office sets up its layout from the file that was rejected', async () => {
    const clerk = await site.signedIn('payroll', NORTH);
    const file = extractOf(NORTH, [matched, recoded]);
    await clerk.open('/transmissions');
    await clerk.choose('north.dat', file);
    await clerk.press('Send');
    await clerk.sees('The file is rejected');
    await clerk.press('Set up your format with this file');
    await clerk.sees('once these fields have their positions: SSN, Last name, Enrollment code, Amount');
    expect(await clerk.field('The header begins with').inputValue()).toBe('HDR');
    await clerk.checkPage();

    await dragAcross(clerk, 1, 9);
    await clerk.sees('What is in positions 1–9?');
    await clerk.press('SSN');
    await clerk.field('Last name, from position').focus();
    for (const position of ['10', '29', '30', '41']) {
      await clerk.page.keyboard.type(position);
      await clerk.page.keyboard.press('Tab');
    }
    await clerk.sees('RECODED', clerk.row('Last name'));
    await clerk.fill({ ...positions('Enrollment code', 42, 45), ...positions('Amount', 45, 52) });
    await clerk.sees('Its length must be 3', clerk.row('Enrollment code'));
    await clerk.checkPage();

    await clerk.fill({
      ...{ ...positions('Enrollment code', 42, 44), ...positions('Effective date', 53, 59) },
      ...{ ...positions('Your id', 4, 11), ...positions('As-of date', 12, 19) },
      ...{ ...positions('Number of records', 4, 10), ...positions('Total amount', 11, 22) },
    });
    expect(await clerk.field('As-of date, written as').inputValue()).toBe('MMDDYYYY');
    await clerk.fill({ 'As-of date, written as': 'YYYYMMDD' });
    await clerk.sees('301 As-of date is no date');
    await clerk.fill({ 'As-of date, written as': 'MMDDYYYY' });
    await clerk.sees('Feb 1, 2025', clerk.row('$400.00').first());
    await clerk.sees('The sample reads as 2 records, none of them in error');
    await saveAndSend(clerk, 'north.dat', file);
    const admin = await site.system.as('admin');
    expect((await admin.ok('GET', `/submitters/${NORTH}/format`)).layout).toEqual(EXTRACT_LAYOUT);
    expect(clerk.refusals).toEqual([]);
  });

  it('has a workbook, whose office maps a heading from the preview that showed it', async () => {
    const clerk = await site.signedIn('payroll', SOUTH);
    const file = await workbookOf([southern]);
    await clerk.open('/transmissions');
    expect((await clerk.download('blank roster for Excel')).toString('latin1', 0, 2)).toBe('PK');
    await clerk.choose('south.xlsx', file);
    await clerk.press('Preview the roster');
    await clerk.sees('Column D: HB Elect Ignored');
    await clerk.press('Say what each column holds');
    await clerk.fill({ 'Column D, HB Elect, holds': 'Enrollment code' });
    await clerk.sees('The sample reads as 1 record, none of them in error');
    await saveAndSend(clerk, 'south.xlsx', file, 'Preview the roster');
  });

  it('has an 834, whose carrier moves a field and downloads the 999', async () => {
    const clerk = await site.signedIn('carrier', ALDER);
    const covered = [matched, { ...recoded, enrollmentCode: 'A12' }, southern, unpaid];
    const file = x12Of(ALDER, covered, { officeQualifier: '17' });
    await clerk.open('/transmissions');
    await clerk.press('File format');
    await clerk.sees('Nothing is set up');
    await clerk.checkPage();
    await clerk.choose('sample.834', file);
    await clerk.sees('Read this way, the sample would be rejected');
    await clerk.fill({ 'Payroll office, place': 'REF*17' });
    await clerk.sees('none of them in error');
    await saveAndSend(clerk, 'alder.834', file);
    await clerk.checkPage();
    expect(String(await clerk.download('Download the 999'))).toContain('AK9*A*1*1*1');
  });

  it('is reconciled', async () => {
    await reconcile(await site.system.as('opm'));
    const analyst = await site.signedIn('opm');
    await analyst.open('/discrepancies');
    await analyst.sees('164', analyst.row('RECODED'));
    await analyst.sees('160', analyst.row('UNPAID'));
    await analyst.sees('1–2, of 2 discrepancies');
  });
});

it('lets an administrator set up an EBCDIC extract with packed amounts, and no line breaks, header or footer', async () => {
  const ebcdic = (text: string) => Array.from(text, (letter) => CODE_PAGES['ebcdic-037'].indexOf(letter.charCodeAt(0)));
  const fourHundredDollars = [0x00, 0x40, 0x00, 0x0c];
  const file = Buffer.from(
    [11, 12, 13]
      .map((n) => enrollee(n))
      .flatMap(({ ssn, lastName }) => [...ebcdic(`${ssn}${lastName.padEnd(14)}A11`), ...fourHundredDollars]),
  );
  const clerk = await site.signedIn('admin');
  await clerk.open('/admin/offices');
  await clerk.press('Standard', clerk.row(WEST));
  await clerk.isOn('File format');
  await clerk.choose('scan.pdf', '%PDF-1.7\n');
  await clerk.sees(/PDF/, clerk.page.getByRole('alert'));
  await clerk.choose('west.dat', file);
  await clerk.sees('It has no line breaks');
  await clerk.fill({
    ...{ 'Record length': '30', ...positions('SSN', 1, 9), ...positions('Last name', 10, 23) },
    ...{ ...positions('Enrollment code', 24, 26), ...positions('Amount', 27, 30), 'Amount, written as': 'packed' },
  });
  await clerk.sees(enrollee(12).lastName, clerk.row('Last name'));
  await clerk.sees('$1,200.00');
  await clerk.checkPage();
  await clerk.press('Save the format');
  await clerk.press('Send a file');
  await clerk.isOn('Transmissions');
  await clerk.choose('west.dat', file);
  await clerk.page.getByText('If the file does not say whose it is').click();
  await clerk.fill({ 'Whose file': WEST });
  await clerk.press('Send');
  await clerk.isOn('west.dat Accepted');
});
