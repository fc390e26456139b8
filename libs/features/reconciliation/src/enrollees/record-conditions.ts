import type { Caller } from '@cler/access';
import { isUsableSsn, parseQuarter, Refusal, type EnrollmentRecord, type Quarter } from '@cler/fehb';
import { foldName } from '@cler/matching';
import { joinSql, sql, trusted, unseen, type Sql } from '@cler/platform';
import type { Keyring } from '@cler/encryption';

// Conditions on `enrollment_record r`.

const SHORTEST_PART = 2;

/** The records that are the caller's own, or name it, or carry its codes. */
export function concerning(caller: Caller): Sql {
  return caller.scope({ payroll: [sql`r.office_id`], carrier: [sql`r.carrier_id`] });
}

/** The index of names serves only a query whose text names the quarter. */
export function inQuarter(quarter: Quarter): Sql {
  return trusted(`r.quarter = '${parseQuarter(quarter)}'`);
}

/** A carrier must not learn who is behind a pseudo SSN by trying real ones. */
export function hasSsn(caller: Caller, keyring: Keyring, ssn: string): Sql {
  const token = keyring.token(ssn);
  const real = sql`(r.ssn_token = ${token} OR r.annuitant_token = ${token})`;
  return sql`r.pseudo_token = ${token} OR (${real} AND ${caller.seesBehindPseudoSsns ? sql`TRUE` : sql`r.pseudo_token IS NULL`})`;
}

/** One condition for each way to read a typed name, since each can then follow the index on its own. */
export function namesBeginning(typed: string): Sql[] {
  const words = typed.split(/\s+/);
  const splits = typed.includes(',')
    ? [typed.split(',', 2)]
    : [
        [typed],
        ...(words.length > 1
          ? [
              [words.slice(0, -1).join(' '), words.at(-1)],
              [words.slice(1).join(' '), words[0]],
            ]
          : []),
      ];
  const prefixes = splits.flatMap(([last = '', first]) => {
    const [foldedLast, foldedFirst] = [foldName(last), foldName(first ?? '')];
    // A payroll office may put the whole name into the last-name field.
    return foldedLast === ''
      ? []
      : first === undefined
        ? [foldedLast]
        : [`${foldedLast} ${foldedFirst}`, ...(foldedFirst ? [foldedLast + foldedFirst] : [])];
  });
  if (prefixes.length === 0) throw new Refusal('invalid', 'A name is searched by its letters. Type some.');
  // The planner takes most prefixes for rare, and would then sort all of a common one's records to show a page.
  return [...new Set(prefixes)].map(
    (prefix) => sql`r.name_key >= ${unseen(prefix, 'text')} AND r.name_key < ${unseen(`${prefix}\u{10FFFF}`, 'text')}`,
  );
}

export function namesHolding(typed: string): Sql {
  const parts = typed
    .split(/[\s,]+/)
    .map(foldName)
    .filter(Boolean);
  if (parts.join('').length < SHORTEST_PART)
    throw new Refusal('invalid', `Type at least ${SHORTEST_PART} letters of the name.`);
  // Folded names hold only letters, so nothing in a part is special to LIKE.
  return joinSql(
    parts.map((part) => sql`r.name_key LIKE ${`%${part}%`}`),
    ' AND ',
  );
}

export function sameName({ lastName, firstName }: EnrollmentRecord): Sql {
  return sql`r.name_key = ${`${foldName(lastName)} ${foldName(firstName)}`}`;
}

/** The records of the enrollee that this one is about, by the first id that it has. */
export function sameEnrollee(keyring: Keyring, record: EnrollmentRecord, office: string): Sql {
  const { ssn, payrollId, pseudoSsn, annuitantSsn } = record;
  const atOffice = (column: Sql, id: string): Sql =>
    sql`(r.office_id = ${office} AND ${column} = ${keyring.token(id)})`;
  // A record with no SSN of its own is tied to one that has by the office's ids.
  const byOfficeIds = [
    payrollId && atOffice(sql`r.payroll_id_token`, payrollId),
    isUsableSsn(pseudoSsn) && atOffice(sql`r.pseudo_token`, pseudoSsn),
  ].filter((condition): condition is Sql => Boolean(condition));
  if (isUsableSsn(ssn))
    return joinSql(
      [sql`r.ssn_token = ${keyring.token(ssn)}`, ...byOfficeIds.map((id) => sql`(${id} AND r.ssn_token IS NULL)`)],
      ' OR ',
    );
  if (byOfficeIds.length) return joinSql(byOfficeIds, ' OR ');
  if (!isUsableSsn(annuitantSsn)) return sql`FALSE`;
  return sql`r.annuitant_token = ${keyring.token(annuitantSsn)} AND ${sameName(record)}`;
}
