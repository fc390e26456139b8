// The three tiers once more, as docs/reference/matching.md words them: every record against every other, sharing no code with the engine.
import { isPossibleSsn, isUsableSsn as usable, parseCompactDay, Reference, type EnrollmentRecord } from '@cler/fehb';
import { PREMIUMS, REFERENCE, type SentFile } from '../quarter.fixture';

interface Row extends EnrollmentRecord {
  isPayroll: boolean;
  sender: string;
  office: string;
  file: number;
  line: number;
  codes: number[];
  rejected: boolean;
  other?: Row;
  rule?: string;
}

const reference = new Reference(REFERENCE);
const fold = (name: string) =>
  name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toUpperCase()
    .replace(/\b(JR|SR|II|III|IV)\b/g, '')
    .replace(/[^A-Z]/g, '');

function agree(a: string, aLength: number, b: string, bLength: number) {
  const begins = (name: string, length: number, other: string) =>
    name.length >= length - 1 && fold(other).startsWith(fold(name));
  return fold(a) === fold(b) || begins(a, aLength, b) || begins(b, bLength, a);
}
const lastAgree = (p: Row, c: Row) => agree(p.lastName, 50, c.lastName, 25);
const isWhole = (p: Row, c: Row) =>
  !p.firstName && !!c.firstName && fold(p.lastName).startsWith(fold(c.lastName) + fold(c.firstName));
const names = (p: Row, c: Row) =>
  p.firstName ? lastAgree(p, c) && agree(p.firstName, 12, c.firstName, 12) : lastAgree(p, c) || isWhole(p, c);
const fullNames = (p: Row, c: Row) => names(p, c) && !!c.firstName && (!!p.firstName || isWhole(p, c));
const same = (a: string, b: string) => usable(a) && a === b;
const bothUsable = (p: Row, c: Row) => usable(p.ssn) && usable(c.ssn);

function oneSlip(a: string, b: string) {
  const [at, next, more] = [...a].flatMap((digit, index) => (digit === b[index] ? [] : index));
  return (
    at !== undefined &&
    more === undefined &&
    (next === undefined || (next === at + 1 && a[at] === b[next] && a[next] === b[at]))
  );
}

const RULES: Record<string, (p: Row, c: Row) => boolean> = {
  'alternate-ssn': (p, c) =>
    same(p.ssn, c.annuitantSsn) ||
    same(c.ssn, p.annuitantSsn) ||
    (same(p.annuitantSsn, c.annuitantSsn) && !bothUsable(p, c)) ||
    ((same(p.pseudoSsn, c.pseudoSsn) || same(p.pseudoSsn, c.ssn) || same(c.pseudoSsn, p.ssn)) &&
      (p.office === c.office || names(p, c))),
  'payroll-id': (p, c) =>
    !!p.payrollId && p.payrollId === c.payrollId && p.office === c.office && (!bothUsable(p, c) || names(p, c)),
  'near-ssn': (p, c) => fullNames(p, c) && bothUsable(p, c) && oneSlip(p.ssn, c.ssn),
  name: (p, c) =>
    fullNames(p, c) && p.office === c.office && p.enrollmentCode === c.enrollmentCode && !bothUsable(p, c),
};

function edit(row: Row) {
  const { isPayroll, sender, payrollOffice, enrollmentCode: code } = row;
  const noId = ![row.ssn, row.annuitantSsn, row.pseudoSsn].some(usable) && !row.payrollId;
  const errors = {
    101: isPayroll ? payrollOffice !== sender : !reference.office(payrollOffice),
    103: !PREMIUMS[code] || (!isPayroll && reference.ownerOf(code)?.id !== sender),
    105: noId,
    107: !row.lastName,
    109: [row.ssn, row.annuitantSsn].some((ssn) => ssn && !isPossibleSsn(ssn)),
  };
  const pois = reference.office(sender)?.pois ?? [];
  const warnings = {
    202: isPayroll && !!PREMIUMS[code] && row.amount !== PREMIUMS[code],
    203: pois.length > 0 && (!row.agency || !pois.includes(row.poi)),
    204: !!row.effectiveDate && !parseCompactDay(row.effectiveDate),
    205: !isPayroll && !row.firstName,
  };
  for (const [number, applies] of Object.entries(errors))
    if (applies) row.codes.push(Number(number) + (isPayroll ? 0 : 1));
  for (const [number, applies] of Object.entries(warnings)) if (applies) row.codes.push(Number(number));
  row.rejected = !payrollOffice || !code || noId || !row.lastName;
}

function pair(payroll: Row[], carrier: Row[]) {
  const join = (p: Row, c: Row, rule: string) =>
    Object.assign(p, { other: c, rule }) && Object.assign(c, { other: p, rule });
  const candidates = (rule: (p: Row, c: Row) => boolean) =>
    payroll.flatMap((p) => carrier.filter((c) => !p.other && !c.other && rule(p, c)).map((c) => [p, c]));
  const rank = ([p, c]: Row[]) =>
    4 * +names(p, c) + 2 * +(p.enrollmentCode === c.enrollmentCode) + +(p.office === c.office);
  for (const [p, c] of candidates((p, c) => same(p.ssn, c.ssn)).sort((a, b) => rank(b) - rank(a)))
    if (!p.other && !c.other) join(p, c, 'ssn');
  for (const [name, rule] of Object.entries(RULES)) {
    const found = candidates(rule);
    for (const [p, c] of found)
      if (found.filter(([otherP, otherC]) => otherP === p || otherC === c).length === 1) join(p, c, name);
  }
}

function codesOfPair(p: Row, c: Row) {
  const differ = (a: string, b: string) => !!a && !!b && a !== b;
  const owner = PREMIUMS[p.enrollmentCode] ? reference.ownerOf(p.enrollmentCode)?.id : c.sender;
  const ssnsDiffer =
    (differ(p.ssn, c.ssn) && c.ssn !== p.pseudoSsn) ||
    differ(p.annuitantSsn, c.annuitantSsn) ||
    differ(p.pseudoSsn, c.pseudoSsn);
  return [
    p.office !== c.office && 161,
    owner !== c.sender ? 162 : p.enrollmentCode !== c.enrollmentCode && 164,
    (ssnsDiffer || p.rule === 'near-ssn' || p.rule === 'name') && 165,
    !names(p, c) && 201,
  ].filter((code) => code !== false);
}

export function plainReading(files: SentFile[]) {
  const rows = files.flatMap(({ side, submitter: sender, records }, file) =>
    records.map((record, index): Row => {
      const isPayroll = side === 'payroll';
      return {
        ...record,
        isPayroll,
        sender,
        office: isPayroll ? sender : record.payrollOffice,
        file,
        line: index + 2,
        codes: [],
        rejected: false,
      };
    }),
  );
  rows.forEach(edit);
  const kept = rows.filter((row) => !row.rejected).sort((a, b) => a.sender.localeCompare(b.sender));
  pair(
    kept.filter((row) => row.isPayroll),
    kept.filter((row) => !row.isPayroll),
  );

  return rows.map((row) => {
    const { isPayroll, other, codes, file, line } = row;
    const holders = (onPayroll: boolean) =>
      kept.filter((each) => each.isPayroll === onPayroll && same(each.ssn, row.ssn)).length;
    const expected = isPayroll ? reference.ownerOf(row.enrollmentCode) : reference.office(row.office);
    const notCompared = !other && !!expected && !files.some(({ submitter }) => submitter === expected.id);
    if (other) codes.push(...(isPayroll ? codesOfPair(row, other) : codesOfPair(other, row)));
    if (!row.rejected && !other && !notCompared && holders(!isPayroll) === 0) codes.push(isPayroll ? 163 : 160);
    if (!row.rejected && holders(isPayroll) > 1) codes.push(isPayroll ? 166 : 167);
    const statuses = {
      rejected: row.rejected,
      discrepant: codes.some((code) => code < 200),
      'not-compared': notCompared,
      warning: codes.length > 0,
    };
    const status = Object.entries(statuses).find(([, applies]) => applies)?.[0] ?? 'matched';
    return {
      file,
      line,
      status,
      codes: codes.sort(),
      rule: row.rule ?? null,
      other: other ? { file: other.file, line: other.line } : null,
    };
  });
}
