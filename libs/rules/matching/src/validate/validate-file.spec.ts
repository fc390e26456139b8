import { lineAt } from '@cler/layouts';
import { reasonsToReject, codesOfReasons, faultyLines, validateFile, type ReceiptContext } from '..';
import { ofCarrier, OFFICE, ofOffice, REFERENCE, SILENT_OFFICE, sourceOf, textOf } from '../quarter.fixture';

const PAYROLL = textOf(ofOffice({}, { ssn: '010232464' }));
const CARRIER = textOf(ofCarrier({ effectiveDate: '20260301' }));

const validate = (text: string) => validateFile(sourceOf(text), REFERENCE);
const reasonsOf = async (text: string, circumstances?: ReceiptContext) =>
  reasonsToReject(await validate(text), circumstances);
const inHeaderAndFooter = (from: string, to: string) => PAYROLL.replace(/^[HF].*/gm, (line) => line.replace(from, to));

describe('a file', () => {
  it.each<[string, string, number[], ReceiptContext?]>([
    ['an as-of date 45 days out', inHeaderAndFooter('20261201', '20270115'), []],
    ['an as-of date 46 days out', inHeaderAndFooter('20261201', '20261016'), [301]],
    ['a blank processing code under an I', PAYROLL.replace('20264I', '20264 '), []],
    ['a wrong count in the header alone', PAYROLL.replace('I         ', 'I000000003'), [302]],
    ['no total in the footer', PAYROLL.replace('0000000080000', ''), [302]],
    ['a record after the footer', PAYROLL + PAYROLL, [304]],
    ['another processing code in the footer', PAYROLL.replace('I000000002', 'R000000002'), [305]],
    ['an inactive sender', inHeaderAndFooter(OFFICE, '04000004'), [306]],
    ['an unknown sender, and so no threshold', CARRIER.replaceAll('ALDER01', 'NOBODY1'), [406]],
    ['a fifth quarter, and so no rates to miss', inHeaderAndFooter('20264', '20265'), [308]],
    ['a year without rates', inHeaderAndFooter('2026120120264', '2027120120274'), [308]],
    ['an unknown processing code', inHeaderAndFooter('4I', '4X'), [308]],
    ['a header that only starts like one', 'HC\n', [409]],
    ['no header, from a carrier', 'Hello\n', [409], { signedIn: { side: 'carrier', submitter: 'ALDER01' } }],
    ["another's header", CARRIER, [406], { signedIn: { side: 'payroll', submitter: OFFICE }, hasAcceptedFile: true }],
    ['its arrival on the cut-off', PAYROLL, [], { receivedOn: '2026-12-24', cutOff: '2026-12-24' }],
    ['its arrival after the cut-off', PAYROLL, [307], { receivedOn: '2026-12-25', cutOff: '2026-12-24' }],
    ['its arrival before the quarter', PAYROLL, [308], { receivedOn: '2026-11-30' }],
    ['code I after an accepted file', PAYROLL, [308], { hasAcceptedFile: true }],
    ['code A after an accepted file', inHeaderAndFooter('4I', '4A'), [], { hasAcceptedFile: true }],
  ])('with %s gets its codes', async (_, text, codes, circumstances = {}) => {
    expect(codesOfReasons(await reasonsOf(text, circumstances))).toEqual(codes);
  });

  it('gives both figures when it is out of balance', async () => {
    const causes = await reasonsOf(PAYROLL.replace('0000000020000000080000', '0000052130000000080001'));
    expect(causes.map(({ message }) => message)).toEqual([
      expect.stringContaining('Line 4: the footer counts 5,213 records, but the file holds 2 '),
      expect.stringContaining('a total of $800.01, but the details add up to $800.00.'),
    ]);
  });

  it('counts the amount of a line that is no detail record', async () => {
    expect(await validate(PAYROLL.replace('\nD', '\nX'))).toMatchObject({
      causes: [],
      counts: { details: 2, rejected: 1 },
    });
  });

  it("is named as the other side's when its details are", async () => {
    const [cause] = await reasonsOf(CARRIER.replace(/^(.)CALDER01 /gm, `$1P${SILENT_OFFICE}`));
    expect(cause.message).toContain('in the carrier layout, not the payroll one');
  });
});

describe('a shifted line', () => {
  const splice = (text: string, position: number, remove: number, insert: string) => {
    const at = text.indexOf('\nD') + position;
    return text.slice(0, at) + insert + text.slice(at + remove);
  };

  it.each([
    [splice(PAYROLL, 12, 0, '-'), 111, '1 character to the right, first seen at position 10 (enrollee SSN)'],
    [splice(PAYROLL, 75, 0, '  '), 111, '2 characters to the right, first seen at position 91 (last name)'],
    [splice(PAYROLL, 40, 1, ''), 111, '1 character to the left, first seen at position 67 (first name)'],
    [splice(PAYROLL, 146, 1, ''), 111, '1 character to the left, first seen at position 144 (effective date)'],
    [splice(CARRIER, 110, 0, ' '), 112, '1 character to the right, first seen at position 116 (enrollment code)'],
  ])('is one error at its position (%#)', async (text, code, words) => {
    const { problems } = await validate(text);
    expect(problems).toMatchObject([{ line: 2, code, rejects: true, message: expect.stringContaining(words) }]);
    expect(problems[0].maskedLine).not.toMatch(/\d/);
  });

  it('is not suspected where fields are merely wrong', async () => {
    const { problems } = await validate(
      textOf(ofOffice({ enrollmentCode: '11' }, { amount: 4000, poi: '001', effectiveDate: '2026' })),
    );
    expect(problems.map(({ code }) => code)).toEqual([103, 202, 203, 204]);
  });
});

describe('record problems', () => {
  const MANY = textOf(ofOffice(...Array(150).fill({ amount: 1 }), { ssn: '10231227', payrollId: '010231227' }));

  it('are few, keep the errors, and show no SSN', async () => {
    const { problems, counts } = await validate(MANY);
    expect([problems.length, counts]).toEqual([100, { details: 151, inError: 1, rejected: 0, warnings: 150 }]);
    expect(problems.at(-1)).toMatchObject({
      line: 152,
      code: 109,
      field: { start: 10, length: 9 },
      message: expect.stringContaining('leading zero'),
    });
    expect(JSON.stringify(problems)).not.toContain('1227');
  });

  it('can all be streamed', async () => {
    const codes = [];
    for await (const line of faultyLines(sourceOf(MANY), REFERENCE)) codes.push(...line.codes);
    expect(codes).toEqual([...Array(150).fill(202), 109]);
  });
});

it('hands each batch to a loader as columns and canonical lines', async () => {
  const rows: unknown[] = [];
  const trimmed = textOf(ofOffice({ lastName: 'MUÑOZ' }, { lastName: '', amount: -5 })).replace(/ +$/gm, '');
  await validateFile(sourceOf(Buffer.from(trimmed, 'latin1')), REFERENCE, {
    onBatch: (batch) => {
      for (let at = 0; at < batch.count; at++)
        rows.push([batch.lines[at], batch.ssns[at], batch.amounts[at], batch.rejected[at], lineAt(batch, at).length]);
    },
  });
  expect(rows).toEqual([
    [2, 10_231_227, 40_000, 0, 226],
    [3, 10_231_227, -5, 1, 226],
  ]);
});
