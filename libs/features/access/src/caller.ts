import { Refusal, sideOf, SIDES, type Side } from '@cler/fehb';
import { joinSql, sql, Sql } from '@cler/platform';

export const ROLES = [...SIDES, 'opm', 'admin'] as const;
export type Role = (typeof ROLES)[number];

/** The roles that see everything. */
export const STAFF = ['opm', 'admin'] as const;

export const FOR_WHOLE_OFFICE =
  'This concerns the whole payroll office, and your access is limited to some of its POIs. Ask a colleague who has no such limit.';

export interface Identity {
  /** How history and the audit log name the caller. */
  name: string;
  /** A signed-in person's own name, for a form's signature. */
  person?: string;
  role: Role;
  /** The office or carrier that the caller works for; null for staff. */
  org: string | null;
  /** The personnel offices of a payroll office to which the caller is limited. Null: no limit. */
  pois: readonly string[] | null;
  readOnly: boolean;
  /** Null for a token that belongs to no person. */
  accountId: number | null;
}

/** Where a record belongs within a payroll office, as values or as columns. */
export interface PersonnelOffice<Value = string | null> {
  officeId: Value;
  poi: Value;
}

/** Who is asking. Every query of enrollee data takes one, and this is the one place that says what they may see. */
export class Caller implements Identity {
  static readonly SCHEDULE = Caller.operator('the schedule');
  static readonly COMMAND_LINE = Caller.operator('the command line');

  readonly name: string;
  readonly person: string | undefined;
  readonly role: Role;
  readonly org: string | null;
  readonly pois: readonly string[] | null;
  readonly readOnly: boolean;
  readonly accountId: number | null;
  /** The offices and carriers that a caller who is not staff sees whole: their own, and any that OPM granted. */
  readonly sight: readonly string[];

  constructor({ name, person, role, org, pois, readOnly, accountId }: Identity, granted: readonly string[] = []) {
    this.name = name;
    this.person = person;
    this.role = role;
    this.org = org;
    this.pois = pois;
    this.readOnly = readOnly;
    this.accountId = accountId;
    this.sight = org && !pois ? [org, ...granted] : [];
  }

  private static operator(name: string): Caller {
    return new Caller({ name, role: 'admin', org: null, pois: null, readOnly: false, accountId: null });
  }

  get isStaff(): boolean {
    return this.side === null;
  }

  get side(): Side | null {
    return this.role === 'payroll' || this.role === 'carrier' ? this.role : null;
  }

  /** A pseudo SSN exists to keep the real one from the carrier. */
  get seesBehindPseudoSsns(): boolean {
    return this.role !== 'carrier';
  }

  /**
   * Whether the caller may see something that concerns any of these. A bare id stands for a whole office or carrier, so
   * code that gives no POI shows nothing to a caller who is limited to some.
   */
  sees(...parties: (string | PersonnelOffice | null)[]): boolean {
    if (this.isStaff) return true;
    return parties.some((party) => {
      const { officeId: org, poi } = typeof party === 'object' && party ? party : { officeId: party, poi: null };
      if (this.pois) return org === this.org && poi !== null && this.pois.includes(poi);
      return org !== null && this.sight.includes(org);
    });
  }

  /** `sees` as a condition, given the columns that can hold an office's id and those that can hold a carrier's. */
  scope(columns: { payroll: (Sql | PersonnelOffice<Sql>)[]; carrier: Sql[] }): Sql {
    if (this.isStaff) return sql`TRUE`;
    const matches = this.pois
      ? columns.payroll.flatMap((party) =>
          party instanceof Sql ? [] : sql`(${party.officeId} = ${this.org} AND ${party.poi} = ANY(${this.pois}))`,
        )
      : this.sight.flatMap((org) =>
          columns[sideOf(org)].map((party) => sql`${party instanceof Sql ? party : party.officeId} = ${org}`),
        );
    return matches.length ? sql`(${joinSql(matches, ' OR ')})` : sql`FALSE`;
  }

  /** Sight is not enough to act for an office or carrier: only its own people do, and administrators. */
  requireToActFor(org: string): void {
    if (this.role !== 'admin' && this.org !== org) {
      throw new Refusal('forbidden', `Only ${org} or an administrator can do this.`);
    }
    if (this.pois) throw new Refusal('forbidden', FOR_WHOLE_OFFICE);
  }
}
