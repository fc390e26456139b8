import { CHILD, interchange, subscriber } from '../../../formats/src/files.fixture';
import { blockNumbersOf, isFamilyTable, membersOf, read834Members, readFamilyTable } from '..';
import { ALDER, BIRCH, check, fileOf, reference } from '../family.fixture';
import { readRelationship } from './relationships';

const ENROLLEE = { ssn: '010231227' };
const HEADINGS = 'carrier,enrollee_ssn,relationship,first_name,last_name,ssn,birth_date,disabled\n';
const read = (text: string, from?: string) => readFamilyTable(fileOf(text, 'members.csv', from), reference);

describe('a relationship', () => {
  it.each([
    ['spouse', ['Spouse', 'WIFE', '01', '1', '1.0', '01 - Spouse']],
    ['child', ['Son', 'natural child', '19', 'Dependent Child', 'ｃｈｉｌｄ']],
    ['adopted', ['Adopted child', '9', 'Child, adopted']],
    ['stepchild', ['Step-daughter', '17', 'Child (step)']],
    ['foster', ['foster_child', '10']],
    ['other', ['Ex-wife', 'former spouse', 'domestic partner', 'Grandchild', 'son-in-law', '05', '53']],
    [null, ['', 'n/a', 'Unknown', 'dependent', '21']],
  ])('is read as %s', (relationship, spellings) => {
    expect(spellings.map((text) => readRelationship(text)?.relationship)).toEqual(spellings.map(() => relationship));
  });
});

describe('a table', () => {
  it('is read as a spreadsheet saves it, and gives back a household from its blocks', async () => {
    const { carriers } = await read(
      'Dependents\r\n\r\nSubscriber SSN;Relation;Dependent First Name;Dependent Last Name;Dependent SSN;DOB;Disabled\r\n' +
        '10231227;Step-son;Zoë;Muñoz;432-65-9871;7/31/2015;Y\r\n321549876;Wife;Sam;Other;;;\r\n10231227;Self;Avery;Muñoz;;;\r\n',
      ALDER,
    );
    expect(carriers).toMatchObject([{ carrier: ALDER, members: { count: 2 } }]);
    const blocks = carriers[0].members.blocks.filter(({ number }) => blockNumbersOf(ENROLLEE).includes(number));
    expect(membersOf(ENROLLEE, blocks)).toMatchObject([
      {
        line: 4,
        relationship: 'stepchild',
        firstName: 'Zoë',
        ssn: '432659871',
        birthDate: '2015-07-31',
        disabled: true,
      },
    ]);
  });

  it('reads a bad SSN or date of birth as blank, and says so', async () => {
    const { carriers, notices } = await read(`${HEADINGS}${ALDER},010231227,child,KIT,SAMPLE,pending,2015-02-30,\n`);
    expect(membersOf(ENROLLEE, carriers[0].members.blocks)).toMatchObject([{ ssn: '', birthDate: null }]);
    expect(notices).toHaveLength(2);
  });

  it('tells of a row that names no enrollee', async () => {
    const { notices } = await read(`${HEADINGS}${ALDER},,child,KIT,SAMPLE,,,\n`);
    expect(notices).toMatchObject([{ message: expect.stringContaining('names no enrollee') }]);
  });

  it.each([
    ['NOBODY,010231227,child,KIT,SAMPLE,,,', undefined, /row 2.*carrier/i],
    [`${BIRCH},010231227,child,KIT,SAMPLE,,,`, ALDER, /row 2.*carrier/i],
    [`${ALDER},010231227,child,KIT,SAMPLE,,31/10/2000,`, undefined, /row 2.*birth_date/i],
    [`${ALDER},0102312278,child,KIT,SAMPLE,,,`, undefined, /row 2.*enrollee_ssn/i],
    [`${ALDER},010231227,child,KIT,SAMPLE,,,perhaps`, undefined, /row 2.*disabled/i],
  ])('is refused for the row %s', async (row, from, where) => {
    await expect(read(HEADINGS + row, from)).rejects.toMatchObject({
      problems: [{ where: expect.stringMatching(where) }],
    });
  });

  it.each([
    [`${HEADINGS}${ALDER},010231227,child,KIT,SAMPLE,,,`, true],
    ['SSN,Last name,Plan\n010231227,Lee,A11', false],
    ['SSN,Last name,Plan,Relationship\n010231227,Lee,A11,Self', false],
    ['Subscriber SSN,First name,Last name,Plan,Relationship\n010231227,Kit,Lee,A12,Child', true],
  ])('is told from a roster: %j', async (text, isFamily) => {
    expect(await isFamilyTable(fileOf(text))).toBe(isFamily);
  });
});

describe('an 834', () => {
  it('gives its members to the subscriber before them, also one with no SSN', async () => {
    const unnamed = subscriber('NOSSN').map((segment) => segment.replace(/\*34\*\d+/, ''));
    const file = fileOf(
      interchange([
        ...subscriber('SAMPLE', ['HD*030**HLT*A12']),
        ...CHILD,
        ...unnamed,
        'INS*N*05*030*XN*A',
        'NM1*IL*1*NOSSN*GRAND',
      ]).replaceAll('ALDERHEALTH*', `${ALDER}*`),
      'a.834',
      ALDER,
    );
    const { count, blocks } = await read834Members(file, reference);
    expect([count, membersOf(ENROLLEE, blocks)]).toMatchObject([
      2,
      [{ relationship: 'child', firstName: 'KIT', ssn: '010232464', birthDate: '2015-07-07', disabled: true }],
    ]);
    const { codes } = await check({
      carrier: ALDER,
      files: [{ source: file, members: async () => blocks }],
      tables: [],
    });
    expect(codes).toEqual(['GRAND 182 186']);
  });
});
