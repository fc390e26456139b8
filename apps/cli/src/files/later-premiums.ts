import { enrolleeKeysOf, idsOf, type Evidence, type LaterPremium } from '@cler/causes';
import { maskSsnsIn, quarterOf, type Day, type Reference } from '@cler/fehb';
import { payPeriodOf } from '@cler/layouts';
import { editRecord, findByIds, senderOf } from '@cler/matching';
import { asSubmitted } from './disk';
import { MultiMap } from './multi-map';
import { takeInOrder, type ValidatedFile } from './transmissions';

async function premiumsIn(
  files: ValidatedFile[],
  enrollees: Evidence[],
  reference: Reference,
): Promise<MultiMap<LaterPremium>> {
  const ids = enrollees.map(idsOf);
  const sought = {
    ssns: new Set(ids.flatMap(({ ssns }) => ssns.map(Number))),
    payrollIds: new Set(ids.flatMap(({ payrollIds }) => payrollIds)),
  };
  const earliest = enrollees.reduce<Day>((day, { asOf }) => (asOf < day ? asOf : day), '9999-12-31');
  const byKey = new MultiMap<LaterPremium>();
  for (const file of await takeInOrder(files, {})) {
    for (const { code, message } of file.reasons) console.error(`${maskSsnsIn(file.name)}  ${code}  ${message}`);
    const { header } = file.validation;
    const period = header && payPeriodOf(header, reference);
    if (!period || period.end <= earliest || file.status !== 'accepted' || file.sameAs) continue;
    const sender = senderOf(header, reference);
    for (const { record } of await findByIds(asSubmitted(file), reference, sought))
      byKey.add(enrolleeKeysOf(record, header.submitter), {
        officeId: header.submitter,
        periodEnd: period.end,
        carrierId: reference.ownerOf(record.enrollmentCode)?.id ?? null,
        amount: record.amount ?? 0,
        rejected: editRecord(record, sender).some(({ rejects }) => rejects),
      });
  }
  return byKey;
}

/** Adds what pay-period files pay after each as-of date, which may explain a 160 and bars a termination. */
export async function addLaterPremiums(files: ValidatedFile[], all: Evidence[], reference: Reference): Promise<void> {
  if (files.length === 0) return;
  const enrollees = all.filter(({ codes, coverage }) => coverage ?? codes.includes(160));
  const byKey = await premiumsIn(files, enrollees, reference);
  for (const evidence of enrollees) {
    const { payroll, carrier, officeId, asOf, coverage } = evidence;
    const keys = [payroll, carrier].flatMap((each) =>
      each ? enrolleeKeysOf(each, officeId ?? each.payrollOffice) : [],
    );
    const premiums = byKey.get(keys).filter(({ periodEnd }) => periodEnd > asOf);
    evidence.laterPremiums = premiums.sort((a, b) => a.periodEnd.localeCompare(b.periodEnd));
    if (!coverage) continue;
    coverage.payrollRecords = coverage.payrollRecords.concat(
      premiums.map(({ periodEnd, rejected, ...paid }) => ({
        ...{ ...paid, quarter: quarterOf(periodEnd), asOf: periodEnd, isPayPeriod: true },
        pairing: rejected ? 'rejected' : 'paired',
      })),
    );
  }
}
