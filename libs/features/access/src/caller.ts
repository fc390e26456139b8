import { Refusal, sideOf, SIDES, type Side } from '@cler/fehb';
import { joinSql, sql, type Sql } from '@cler/platform';

export const ROLES = [...SIDES, 'opm', 'admin'] as const;
export type Role = (typeof ROLES)[number];

/** The roles that see everything. */
export const STAFF = ['opm', 'admin'] as const;

export interface Identity {
  /** How history and the audit log name the caller. */
  name: string;
  /** A signed-in person's own name, for a form's signature. */
  person?: string;
  role: Role;
  /** The office or carrier that the caller works for; null for staff. */
  org: string | null;
  readOnly: boolean;
  /** Null for a token that belongs to no person. */
  accountId: number | null;
}

/** Who is asking. Every query of enrollee data takes one, and this is the one place that says what they may see. */
export class Caller implements Identity {
  static readonly SCHEDULE = Caller.operator('the schedule');
  static readonly COMMAND_LINE = Caller.operator('the command line');

  readonly name: string;
  readonly person: string | undefined;
  readonly role: Role;
  readonly org: string | null;
  readonly readOnly: boolean;
  readonly accountId: number | null;
  /** The offices and carriers whose data a caller who is not staff may see: their own, and any that OPM granted. */
  readonly sight: readonly string[];

  constructor({ name, person, role, org, readOnly, accountId }: Identity, granted: readonly string[] = []) {
    this.name = name;
    this.person = person;
    this.role = role;
    this.org = org;
    this.readOnly = readOnly;
    this.accountId = accountId;
    this.sight = org ? [org, ...granted] : [];
  }

  private static operator(name: string): Caller {
    return new Caller({ name, role: 'admin', org: null, readOnly: false, accountId: null });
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

  /** Whether the caller may see something that concerns any of these offices and carriers. */
  sees(...orgs: (string | null)[]): boolean {
    return this.isStaff || orgs.some((org) => org !== null && this.sight.includes(org));
  }

  /** `sees` as a condition, given the columns that can hold an office's id and those that can hold a carrier's. */
  scope(columns: Record<Side, Sql[]>): Sql {
    if (this.isStaff) return sql`TRUE`;
    const matches = this.sight.flatMap((org) => columns[sideOf(org)].map((column) => sql`${column} = ${org}`));
    return matches.length ? sql`(${joinSql(matches, ' OR ')})` : sql`FALSE`;
  }

  /** Sight is not enough to act for an office or carrier: only its own people do, and administrators. */
  requireToActFor(org: string): void {
    if (this.role !== 'admin' && this.org !== org) {
      throw new Refusal('forbidden', `Only ${org} or an administrator can do this.`);
    }
  }
}
