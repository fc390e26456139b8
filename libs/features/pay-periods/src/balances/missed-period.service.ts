import { Keyring } from '@cler/encryption';
import { addDays, type Day } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { overlapsElsewhere } from '@cler/premiums';
import { ownIdsOf } from '@cler/record-index';
import { PremiumLookupService, type PremiumRecord } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import type { DifferenceKind, PremiumBalance } from './balance.entity';
import { balancesLockOf, DifferenceService } from './difference.service';
import { openEnrollee } from './packed-enrollee';

const DAYS_IN_LONGEST_PERIOD = 31;

interface Absence extends Pick<PremiumBalance, 'id' | 'sealedEnrollee'> {
  office: string;
  start: Day;
  end: Day;
  kind: DifferenceKind;
}

/** Decides whether a period that lacks an enrollee is missed, or was paid by another office. */
@Injectable()
export class MissedPeriodService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly lookup: PremiumLookupService,
    private readonly differences: DifferenceService,
  ) {}

  /** Every totaling leaves a change behind, so there is one as long as anything is unchecked. */
  isDue(): Promise<boolean> {
    return this.database.value(sql`SELECT EXISTS (SELECT FROM pay_period_change)`);
  }

  /** For all offices together, so that each file's index is read once. */
  bringUpToDate(): Promise<void> {
    return this.database.transaction(async () => {
      if (!(await this.database.tryLock('missed periods'))) return;
      const changes = await this.database.column<number>(sql`SELECT id FROM pay_period_change`);
      const absences = await this.database.rows<Absence>(sql`
        SELECT b.id, b.sealed_enrollee, b.office_id AS office, d.period_start AS start, d.period_end AS end, d.kind
        FROM premium_difference d JOIN premium_balance b ON b.id = d.balance_id
        WHERE d.kind <> 'amount' AND (d.kind = 'unchecked' OR d.period_end IN (
          SELECT period_start + days FROM pay_period_change, generate_series(0, period_end - period_start + ${DAYS_IN_LONGEST_PERIOD}) days
          WHERE id = ANY(${changes})))`);
      const decided: Absence[][] = [];
      for (const end of new Set(absences.map((each) => each.end)))
        decided.push(
          await this.decide(
            end,
            absences.filter((each) => each.end === end),
          ),
        );
      const byOffice = new Map<string, Absence[]>();
      for (const each of decided.flat()) if (!byOffice.get(each.office)?.push(each)) byOffice.set(each.office, [each]);
      for (const [office, own] of byOffice) await this.database.outsideTransaction(() => this.store(office, own));
      await this.database.run(sql`DELETE FROM pay_period_change WHERE id = ANY(${changes})`);
    });
  }

  /** Gives those whose kind changes. */
  private async decide(end: Day, absences: Absence[]): Promise<Absence[]> {
    const from = absences.reduce((earliest, { start }) => (start < earliest ? start : earliest), end);
    const to = addDays(end, DAYS_IN_LONGEST_PERIOD);
    const records = await this.lookup.find(
      absences,
      ({ sealedEnrollee, office }) => ownIdsOf(openEnrollee(this.keyring, sealedEnrollee), office),
      sql`f.period_end BETWEEN ${from} AND ${to}`,
    );
    return absences.flatMap((absence, index) => {
      const kind = isPaidElsewhere(absence, records[index] ?? []) ? 'paid-elsewhere' : 'missed';
      return kind === absence.kind ? [] : { ...absence, kind };
    });
  }

  private store(office: string, absences: Absence[]): Promise<void> {
    const ids = absences.map(({ id }) => id);
    return this.database.transaction(async () => {
      await this.database.lock(balancesLockOf(office));
      await this.database.run(sql`
        UPDATE premium_difference d SET kind = decided.kind
        FROM unnest(${ids}::integer[], ${absences.map(({ end }) => end)}::date[], ${absences.map(({ kind }) => kind)}::text[])
          decided (id, period_end, kind)
        WHERE d.balance_id = decided.id AND d.period_end = decided.period_end AND d.kind <> 'amount'`);
      await this.differences.addUp(ids);
    });
  }
}

function isPaidElsewhere(absence: Absence, records: PremiumRecord[]): boolean {
  const paid = new Map<string, number>();
  for (const { officeId: office, periodStart: start, periodEnd: end, amount, rejected } of records) {
    const period = `${office} ${end}`;
    if (!rejected && overlapsElsewhere(absence, { office, start, end }))
      paid.set(period, (paid.get(period) ?? 0) + amount);
  }
  return [...paid.values()].some((amount) => amount > 0);
}
