import { CODE_PAGES } from '@cler/decoding';
import { Reference, type ReferenceData, type SubmitterFormat } from '@cler/fehb';
import { lineAt, readDetail } from '@cler/layouts';
import { openFile, type Known } from '.';

export const [OFFICE, CARRIER] = ['01000001', 'ALDER01'];

export function referenceWith(formats: Record<string, SubmitterFormat> = {}): Reference {
  const submitter = (id: string) => ({
    id,
    name: id,
    emails: [],
    active: true,
    threshold: '100%',
    layout: formats[id] ?? null,
  });
  const rates = [{ rateType: 'NP Active', payCycle: 'biweekly', employee: 15_000, government: 25_000 }];
  return new Reference({
    offices: [OFFICE, '02000002'].map((id) => ({ ...submitter(id), payCycle: 'biweekly', pois: [] })),
    carriers: [{ ...submitter(CARRIER), ediId: 'ALDERHEALTH', planCodes: ['A1'] }],
    planYears: [
      {
        year: 2026,
        plans: ['A11', 'A12'].map((code) => ({ code, name: code, option: '', enrollmentType: '', rates })),
      },
    ],
    defaultThresholds: { payroll: '5%', carrier: '5%' },
  } as ReferenceData);
}

/** Its source hands out one buffer again and again, as a source may. */
export function fileOf(content: string | Buffer, { name = 'file', known = {} as Known, chunk = 65_536 } = {}) {
  const bytes = Buffer.from(content);
  async function* source() {
    const buffer = Buffer.alloc(chunk);
    for (let at = 0; at < bytes.length; at += chunk) yield buffer.subarray(0, bytes.copy(buffer, 0, at, at + chunk));
  }
  return { source, name, known };
}

export async function readAll(file: ReturnType<typeof fileOf>, reference = referenceWith()) {
  const { kind, header, reader, details, originOf, original } = await openFile(file, reference);
  const [records, lines, origins] = [[], [], []];
  for await (const batch of details())
    for (let index = 0; index < batch.count; index++) {
      records.push(readDetail(batch.side, lineAt(batch, index)));
      lines.push(batch.lines[index]);
      origins.push(originOf(batch, index));
    }
  return { kind, header, reader, records, lines, origins, original: original() };
}

export const ebcdic = (text: string) =>
  Buffer.from([...text].map((each) => CODE_PAGES['ebcdic-037'].indexOf(each.charCodeAt(0))));

/** With the descriptor word that z/OS puts before a record or a block. */
export function described(...parts: Buffer[]): Buffer {
  const word = Buffer.alloc(4);
  word.writeUInt16BE(4 + Buffer.concat(parts).length);
  return Buffer.concat([word, ...parts]);
}

export const subscriber = (lastName = 'SAMPLE', rest = ['HD*030**HLT*A11', 'DTP*348*D8*20250112']) => [
  ...['INS*Y*18*030*XN*A', 'REF*0F*M1', `REF*1L*${OFFICE}`, `NM1*IL*1*${lastName}*AVERY*J***34*010231227`],
  ...rest,
];
export const CHILD = ['INS*N*19*030*XN*A*****Y', 'NM1*IL*1*SAMPLE*KIT****34*010232464', 'DMG*D8*20150707*M'];

/** A balanced interchange with a transaction set for each list of segments. */
export function interchange(...sets: string[][]): string {
  return [
    'ISA*00*          *00*          *ZZ*ALDERHEALTH    *ZZ*CLER           *261210*0900*^*00501*000000007*0*P*:',
    'GS*BE*ALDERHEALTH*CLER*20261210*0900*7*X*005010X220A1',
    ...sets.flatMap((segments, at) => [
      ...[`ST*834*000${at + 1}*005010X220A1`, 'BGN*00*R0*20261210*0900****4', 'DTP*007*D8*20261201'],
      ...[...segments, `SE*${segments.length + 4}*000${at + 1}`],
    ]),
    ...[`GE*${sets.length}*7`, 'IEA*1*000000007', ''],
  ].join('~\n');
}

export const EXTRACT_LAYOUT = {
  length: 50,
  begins: '',
  header: {
    begins: 'HDR',
    fields: { submitter: { start: 4, length: 8 }, asOf: { start: 12, length: 8, format: 'MMDDYYYY' } },
  },
  footer: {
    begins: 'TRL',
    fields: { count: { start: 4, length: 7 }, total: { start: 11, length: 12, format: 'dollars' } },
  },
  fields: {
    lastName: { start: 1, length: 12 },
    ssn: { start: 13, length: 9 },
    enrollmentCode: { start: 22, length: 3 },
    amount: { start: 25, length: 9, format: 'dollars' },
    effectiveDate: { start: 34, length: 7, format: 'YYYYDDD' },
  },
} satisfies SubmitterFormat;
export const EXTRACT = [
  `HDR${OFFICE}11282026`,
  'MUÑOZ       010231227A11   400.002024060',
  'TRLICA      010232464A12-1,000.500000000',
  'TRL0000002     -600.50',
];

export const PACKED_LAYOUT = {
  ...EXTRACT_LAYOUT,
  length: 30,
  footer: {
    begins: 'TRL',
    fields: { count: { start: 4, length: 2, format: 'packed' }, total: { start: 6, length: 5, format: 'packed' } },
  },
  fields: {
    ...Object.fromEntries(Object.entries(EXTRACT_LAYOUT.fields).slice(0, 3)),
    amount: { start: 25, length: 4, format: 'packed' },
  },
} satisfies SubmitterFormat;

/** Its packed numbers hold the bytes that end a line in ASCII and in EBCDIC. */
export const packedRecords = (encode: (text: string) => Buffer) =>
  [
    [EXTRACT[0], ''],
    [EXTRACT[1].slice(0, 24), '0025150a'],
    [EXTRACT[2].slice(0, 24), '0000150d'],
    ['TRL', '002f000025000c'],
  ].map(([text, hex]) => Buffer.concat([encode(text), Buffer.from(hex, 'hex'), encode(' '.repeat(30))], 30));
