import { endOf, positionsOf, type Layout } from '@cler/layouts';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { X12Parser, type X12Interchange } from 'node-x12';
import {
  correctiveAction834,
  correctiveActionFile,
  reinstatementOf,
  type CorrectiveAction,
  type MemberAction,
} from '.';
import { CORRECTIVE_LAYOUTS } from './corrective-layouts';
import {
  child,
  election,
  enrollee,
  HEADING,
  item,
  memberAction,
  PSEUDO_SSN,
  record,
  SSN,
  termination,
} from './forms.fixture';

const linesOf = async (items: (CorrectiveAction | MemberAction)[]) =>
  (await text(correctiveActionFile(HEADING, Readable.from(items)))).split('\n').slice(0, -1);

function fieldsOf(line: string, layout: Layout) {
  return Object.fromEntries(
    layout.fields.map((field) => [
      field.name,
      [...line]
        .slice(field.start - 1, endOf(field))
        .join('')
        .trim(),
    ]),
  );
}

/** The strict parser checks the envelopes, their control numbers and their counts. */
async function setsOf(items: (CorrectiveAction | MemberAction)[]) {
  const interchange = new X12Parser(true).parse(
    await text(correctiveAction834(HEADING, Readable.from(items))),
  ) as X12Interchange;
  return interchange.functionalGroups[0].transactions.map(({ segments }) =>
    segments.map(({ tag, elements }) => [tag, ...elements.map(({ value }) => value)].join('*')),
  );
}

async function segmentsLike(pattern: RegExp, more: Partial<CorrectiveAction>) {
  const [segments] = await setsOf([item(more)]);
  return segments.filter((segment) => pattern.test(segment));
}

const ITEMS = [
  item({ note: 'Faxed today' }),
  item({ discrepancyId: '4712', action: 610, form: election() }),
  item({ discrepancyId: '4713', action: 610, codes: [160], payroll: null, form: termination() }),
];

describe('the fixed-width file', () => {
  it('is a header and a footer when there is nothing', async () => {
    expect((await linesOf([])).map((line) => line.trimEnd())).toEqual([
      'HALDER01 2026Q400120270129',
      `FALDER01 2026Q400120270129${'0'.repeat(18)}`,
    ]);
  });

  it('has a record for each action, followed by its form and its people', async () => {
    const lines = await linesOf(ITEMS);
    expect(lines.map((line) => line[0]).join('')).toBe('HAAEPPANPF');
    expect(fieldsOf(lines[1], CORRECTIVE_LAYOUTS.action)).toMatchObject({
      discrepancyId: '4711',
      codes: '164 201',
      reason: '521',
      action: '611',
      officeId: '01000001',
      ssn: SSN,
      lastName: 'Muñoz',
      payrollCode: 'A12',
      carrierCode: 'A11',
      form: '',
      note: 'Faxed today',
    });
    expect(fieldsOf(lines[3], CORRECTIVE_LAYOUTS.sf2809)).toMatchObject({
      election: 'E',
      newEnrollmentCode: 'A12',
      effectiveDate: '20261114',
      familyMembers: '01',
    });
    expect(fieldsOf(lines[4], CORRECTIVE_LAYOUTS.person)).toMatchObject({ relationship: '18', zip: '22000-1234' });
    expect(fieldsOf(lines[5], CORRECTIVE_LAYOUTS.person)).toMatchObject({
      relationship: '19',
      firstName: 'Zoë',
      birthDate: '20150601',
    });
    expect(fieldsOf(lines[7], CORRECTIVE_LAYOUTS.sf2810)).toMatchObject({ change: 'T', extensionApplies: 'Y' });
    expect(fieldsOf(lines[9], CORRECTIVE_LAYOUTS.control)).toMatchObject({
      actions: '000000003',
      records: '000000008',
    });
  });

  it('is documented as it is written', () => {
    const manual = readFileSync('docs/reference/corrective-action-file.md', 'utf8').replace(/ +/g, ' ').toLowerCase();
    for (const field of Object.values(CORRECTIVE_LAYOUTS).flatMap(({ fields }): Layout['fields'] => fields)) {
      expect(manual).toContain(`| ${positionsOf(field)} | ${field.label.toLowerCase()} |`);
    }
  });
});

describe('the X12 834', () => {
  it('is not written when there is nothing', async () => {
    expect(await text(correctiveAction834(HEADING, []))).toBe('');
  });

  it('names the program and the carrier', async () => {
    const [segments] = await setsOf(ITEMS);
    expect(segments.slice(0, 3)).toEqual([
      'BGN*00*2026Q4-1-1*20270129*0000****2',
      'N1*P5*FEHB PROGRAM*94*FEHB',
      'N1*IN*Alder Health*94*ALDER01',
    ]);
  });

  it('gives a carrier no coverage to apply where there is no form', async () => {
    const [segments] = await setsOf([ITEMS[0]]);
    expect(segments.join('~')).toContain(
      `INS*Y*18*001*AI*A***AC~REF*0F*${SSN}~REF*1L*01000001~NM1*IL*1*Munoz*Lucja****34*${SSN}~LS*2700~LX*1~N1*75*DISCREPANCY~REF*ZZ*4711~`,
    );
  });

  it('adds the enrollee and each family member, and ends a terminated coverage', async () => {
    const [segments] = await setsOf(ITEMS.slice(1));
    expect(segments.filter((segment) => /^(INS|HD|DTP|DMG)/.test(segment))).toEqual([
      ...[
        'INS*Y*18*021*28*A***AC',
        'DTP*356*D8*20261114',
        'DMG*D8*19800229*F',
        'HD*021**HLT*A12',
        'DTP*348*D8*20261114',
      ],
      ...['INS*N*19*021*28*A', 'DTP*356*D8*20261114', 'DMG*D8*20150601*U', 'HD*021**HLT*A12', 'DTP*348*D8*20261114'],
      ...[
        'INS*Y*18*024*07*A***TE',
        'DTP*357*D8*20261114',
        'DMG*D8*19800229*F',
        'HD*024**HLT*A11',
        'DTP*349*D8*20261114',
      ],
    ]);
    expect(segments.join('~')).toContain('N1*75*31-DAY EXTENSION~REF*ZZ*Y');
  });

  it.each([
    ['a change of code', election({ election: 'change', enrollmentCode: 'A11', family: [] })],
    ['a transfer', termination({ change: 'transfer-in' })],
    ['a change of name', termination({ change: 'name-change', newName: { lastName: 'Lee' } })],
    ["a survivor annuitant's change", termination({ change: 'survivor-annuitant', newEnrollmentCode: 'A12' })],
  ])('dates %s as maintenance, not as the start of coverage', async (_, form) => {
    expect(await segmentsLike(/^DTP/, { form })).toEqual(['DTP*303*D8*20261114', 'DTP*303*D8*20261114']);
  });

  it('adds the family members of a change, but for those who are covered already', async () => {
    const family = [child, { ...child, alreadyCovered: true }];
    const form = election({ election: 'change', enrollmentCode: 'A13', family });
    expect(await segmentsLike(/^(INS|HD|DTP)/, { form })).toEqual([
      ...['INS*Y*18*001*29*A***AC', 'DTP*303*D8*20261114', 'HD*001**HLT*A12', 'DTP*303*D8*20261114'],
      ...['INS*N*19*021*28*A', 'DTP*356*D8*20261114', 'HD*021**HLT*A12', 'DTP*348*D8*20261114'],
      ...['INS*N*19*001*29*A', 'DTP*303*D8*20261114', 'HD*001**HLT*A12', 'DTP*303*D8*20261114'],
    ]);
  });

  it('gives a corrected SSN with the one that the carrier has, in loop 2100B', async () => {
    const form = election({ election: 'change', enrollmentCode: 'A12', family: [] });
    const carrier = record({ ssn: '321549867', firstName: 'Lucy' });
    expect(await segmentsLike(/^(INS|NM1|N3|HD)/, { form, carrier })).toEqual([
      'INS*Y*18*001*25*A***AC',
      `NM1*74*1*Munoz*Lucja****34*${SSN}`,
      'N3*1 Example Way',
      'NM1*70*1*Munoz*Lucy****34*321549867',
      'HD*001**HLT*A12',
    ]);
  });

  it('corrects no SSN of an enrollee who goes by a pseudo SSN', async () => {
    const records = { payroll: record({ pseudoSsn: PSEUDO_SSN }), carrier: record({ ssn: PSEUDO_SSN }) };
    const form = termination({ change: 'transfer-in' });
    expect(await segmentsLike(/^NM1/, { form, ...records })).toEqual(['NM1*IL*1*Munoz*Lucja']);
  });

  it('tells each carrier its own part of a change of carrier', async () => {
    const withId = { ...enrollee, carrierId: 'M1' };
    const form = election({ election: 'change', enrollmentCode: 'A11', newEnrollmentCode: 'B12', enrollee: withId });
    const wanted = /^(INS|HD|DTP\*34|REF\*23)/;
    expect(await segmentsLike(wanted, { form, part: 'losing' })).toEqual([
      'INS*Y*18*024*22*A***AC',
      'REF*23*M1',
      'HD*024**HLT*A11',
      'DTP*349*D8*20261113',
    ]);
    expect(await segmentsLike(wanted, { form, part: 'gaining' })).toEqual([
      ...['INS*Y*18*021*28*A***AC', 'HD*021**HLT*B12', 'DTP*348*D8*20261114'],
      ...['INS*N*19*021*28*A', 'HD*021**HLT*B12', 'DTP*348*D8*20261114'],
    ]);
  });

  it('reinstates from the day on which coverage was ended', async () => {
    const form = reinstatementOf(termination({ deathDate: '2026-11-02' }));
    expect(await segmentsLike(/^(INS|HD|DTP)/, { form })).toEqual([
      'INS*Y*18*025*41*A***AC',
      'DTP*356*D8*20261114',
      'HD*025**HLT*A11',
      'DTP*348*D8*20261114',
    ]);
  });

  it('carries as text an address that a translator would reject', async () => {
    const form = termination({ enrollee: { ...enrollee, address: { ...enrollee.address, state: 'ZZ' } } });
    expect(await segmentsLike(/^N[34]|Example/, { form })).toEqual(['REF*ZZ*1 Example Way, Sampleton, ZZ, 22000-1234']);
  });

  it('gives both names on a change of name, and the date of a death', async () => {
    const forms = [
      termination({ change: 'name-change', newName: { lastName: 'Lee' } }),
      termination({ deathDate: '2026-11-02' }),
    ];
    const [segments] = await setsOf(forms.map((form) => item({ form })));
    expect(segments).toEqual(
      expect.arrayContaining([
        `NM1*74*1*Lee*****34*${SSN}`,
        'NM1*70*1*Munoz*Lucja',
        'INS*Y*18*024*03*A***TE***D8*20261102',
      ]),
    );
  });

  it('carries a long note whole, in pieces that fit', async () => {
    const note = `${'word '.repeat(30)}end`;
    const [segments] = await setsOf([item({ note })]);
    const pieces = segments
      .filter((_, at) => segments[at - 1] === 'N1*75*NOTE')
      .map((segment) => segment.slice('REF*ZZ*'.length));
    expect(pieces.join(' ')).toBe(note);
    expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThanOrEqual(50);
  });

  it('starts a new transaction set before 10,000 members, and keeps a family together', async () => {
    const sets = await setsOf(Array(910).fill(item({ form: election({ family: Array(10).fill(child) }) })));
    expect(sets.map((segments) => segments.filter((segment) => segment.startsWith('INS')).length)).toEqual([9999, 11]);
  });
});

describe('both files', () => {
  it('survive whatever is typed into a form', async () => {
    const typed = fc.string({ maxLength: 8, unit: fc.constantFrom(...'a ~*:^|\r\n\t\0\x85\u2028\u0301＊é😀') });
    await fc.assert(
      fc.asyncProperty(typed, async (noise) => {
        const value = `x${noise}y`;
        const person = {
          lastName: value,
          firstName: noise,
          email: noise,
          medicareId: noise.slice(0, 4),
          address: { line1: value, city: noise },
        };
        const items = [
          item({
            note: noise,
            form: election({ enrollee: { ...enrollee, ...person }, family: [{ ...child, ...person }], remarks: noise }),
          }),
        ];
        const lines = await linesOf(items);
        expect(lines.map((line) => [...line.normalize()].length)).toEqual(Array(6).fill(750));
        expect(lines.join('')).not.toMatch(/[\p{Cc}\u2028]/u);
        const [segments] = await setsOf(items);
        expect(segments.filter((segment) => segment.startsWith('NM1')).map((segment) => segment.split('*')[9])).toEqual(
          [SSN, child.ssn],
        );
        expect(segments.join('')).toMatch(/^[ -}]*$/);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  it.each([correctiveActionFile, correctiveAction834])(
    'never hold the real SSN of an enrollee with a pseudo SSN (%#)',
    async (write) => {
      const payroll = record({ pseudoSsn: PSEUDO_SSN, payrollId: SSN });
      const items = [
        item({ payroll, carrier: null, note: 'SSN 321 54 9876' }),
        item({ payroll, form: termination({ remarks: SSN }) }),
        item({ payroll: record({ ssn: '', annuitantSsn: SSN, pseudoSsn: PSEUDO_SSN }), carrier: null, form: null }),
        item({ payroll: record({ ssn: SSN.slice(1), pseudoSsn: PSEUDO_SSN }), carrier: null, form: null }),
      ];
      const file = await text(write(HEADING, items));
      expect(file).toContain(PSEUDO_SSN);
      expect(file).not.toMatch(/21.?54.?9876/);
    },
  );
});

describe("a family member's removal", () => {
  it('is one record of its own, which is no action and no form', async () => {
    const lines = await linesOf([ITEMS[0], memberAction(), memberAction({ change: 'reinstatement' })]);
    expect(lines.map((line) => line[0]).join('')).toBe('HAMMF');
    expect(lines.map((line) => [...line].length)).toEqual([750, 750, 750, 750, 750]);
    expect(fieldsOf(lines[2], CORRECTIVE_LAYOUTS.member)).toMatchObject({
      reviewId: '17',
      change: 'D',
      effectiveDate: '20270228',
      codes: '181 185',
      ssn: SSN,
      firstName: 'Łucja',
      relationship: '19',
      memberSsn: child.ssn,
      memberFirstName: 'Zoë',
      memberBirthDate: '19990601',
    });
    expect(fieldsOf(lines[3], CORRECTIVE_LAYOUTS.member)).toMatchObject({ change: 'R', effectiveDate: '20270228' });
    expect(fieldsOf(lines[4], CORRECTIVE_LAYOUTS.control)).toMatchObject({
      actions: '000000001',
      records: '000000003',
    });
  });

  it.each([
    ['removal', ['INS*N*19*024*07*A', 'DTP*357*D8*20270228', 'HD*024**HLT*A12', 'DTP*349*D8*20270228']],
    ['reinstatement', ['INS*N*19*025*41*A', 'DTP*356*D8*20270228', 'HD*025**HLT*A12', 'DTP*348*D8*20270228']],
  ] as const)("changes the member's coverage alone in an 834: %s", async (change, ofMember) => {
    const [segments] = await setsOf([memberAction({ change })]);
    expect(segments.filter((each) => /^(INS|HD|DTP)/.test(each))).toEqual(['INS*Y*18*001*AI*A***AC', ...ofMember]);
    expect(segments).toContain(`NM1*IL*1*Munoz*Zoe****34*${child.ssn}`);
  });

  it("never follows somebody else's subscriber where the carrier has no such enrollee", async () => {
    const orphan = memberAction({ enrollee: null, codes: [187] });
    const sets = await setsOf([orphan, ITEMS[0], orphan]);
    expect(sets.map((set) => set.flatMap((each) => /^INS\*(.)/.exec(each)?.[1] ?? []))).toEqual([['N', 'Y'], ['N']]);
    expect(sets[1]).toContain(`REF*0F*${SSN}`);
  });

  it('holds no real SSN of an enrollee who has a pseudo SSN', async () => {
    const items = [memberAction({ enrollee: record({ pseudoSsn: PSEUDO_SSN }), note: `See ${SSN}` })];
    for (const written of [(await linesOf(items)).join(), (await setsOf(items)).join()]) {
      expect(written).toContain(PSEUDO_SSN);
      expect(written).not.toContain(SSN);
    }
  });
});
