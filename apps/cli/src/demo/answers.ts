import type { Quarter } from '@cler/fehb';
import type { groupsView } from '@cler/proposals';
import type { z } from 'zod';
import type { ApiClient } from './api-client';
import { listDiscrepancies, type KnownDiscrepancy } from './known-discrepancies';

const [SENT_THROUGH_CLER, FAXED, NO_ACTION] = [610, 611, 640];

const NOTES: Record<number, string | undefined> = {
  501: 'We had missed this change, and have now made it.',
  502: 'Our record was wrong, and is now corrected.',
  520: 'The form was faxed again today.',
  521: 'Our record agrees with the signed form. A copy was faxed today.',
};

/** Of the faults that are still there next quarter, half are so because nobody answered. */
const isOverlooked = ({ id, ends, rightAnswer }: KnownDiscrepancy): boolean =>
  !ends && rightAnswer?.action !== NO_ACTION && id % 2 === 0;

async function idsIn(client: ApiClient, quarter: Quarter, state: string): Promise<Set<number>> {
  return new Set((await listDiscrepancies(client, `quarter=${quarter}&state=${state}`)).map(({ id }) => id));
}

/** A careful clerk: accepts the proposals that are right, and gives the right answer to the rest. */
export async function answerAsOffice(office: ApiClient, quarter: Quarter, own: KnownDiscrepancy[]): Promise<void> {
  const answered = own.filter((each) => !isOverlooked(each));
  const trusted = answered.filter(({ causeIsRight }) => causeIsRight);
  const except = own.filter((each) => !trusted.includes(each)).map(({ id }) => id);
  const { groups } = await office.get<z.infer<typeof groupsView>>(`/quarters/${quarter}/cause-groups`);
  for (const { cause, acceptable, terminations } of groups) {
    const ofCause = trusted.filter((each) => each.cause === cause);
    if (acceptable > 0 && ofCause.length > 0) {
      const preview = await office.post<{ id: number }>(`/quarters/${quarter}/group-previews`, { cause });
      await office.post(`/group-previews/${preview.id}/acceptance`, { except });
    }
    if (terminations > 0) for (const { id } of ofCause) await acceptTermination(office, id);
  }
  for (const { id, codes, suggestion, rightAnswer } of trusted) {
    if (suggestion === 'offered' && codes.includes(160) && rightAnswer?.action === SENT_THROUGH_CLER)
      await correctCarriersRecord(office, id, rightAnswer.reason);
  }
  const open = await idsIn(office, quarter, 'open');
  await answerWithoutForms(
    office,
    answered.filter(({ id }) => open.has(id)),
  );
}

async function acceptTermination(office: ApiClient, id: number): Promise<void> {
  const { canAccept, stamp } = await office.get<{ canAccept: boolean; stamp: string }>(
    `/discrepancies/${id}/diagnosis`,
  );
  if (canAccept) await office.post(`/discrepancies/${id}/acceptance`, { stamp });
}

/** Any answer that asks the carrier to act on a 160 would end the coverage, unless its form corrects the record. */
async function correctCarriersRecord(office: ApiClient, unpaired: number, reason: number): Promise<void> {
  const { id } = await office.post<{ id: number }>(`/discrepancies/${unpaired}/suggestion`, { verdict: 'confirmed' });
  const form = await office.post<{ id: number; problems: unknown[] }>(`/discrepancies/${id}/forms`, { kind: 'sf2809' });
  if (form.problems.length > 0) return;
  await office.post(`/forms/${form.id}/release`);
  await office.post(`/discrepancies/${id}/resolution`, { reason, action: SENT_THROUGH_CLER });
}

/** Where the rule on ending coverage refuses an answer, the discrepancy stays open. */
async function answerWithoutForms(office: ApiClient, discrepancies: KnownDiscrepancy[]): Promise<void> {
  const byAnswer = new Map<string, { reason: number; action: number; ids: number[] }>();
  for (const { id, rightAnswer } of discrepancies) {
    if (!rightAnswer) continue;
    const { reason } = rightAnswer;
    const action = rightAnswer.action === SENT_THROUGH_CLER ? FAXED : rightAnswer.action;
    const key = `${reason} ${action}`;
    byAnswer.set(key, { reason, action, ids: [...(byAnswer.get(key)?.ids ?? []), id] });
  }
  for (const answer of byAnswer.values()) {
    const note = answer.action === NO_ACTION ? undefined : NOTES[answer.reason];
    await office.post('/discrepancies/resolutions', { ...answer, note });
  }
}

/** It confirms what its next file corrects. Of the rest it disputes some, and confirms some that it never corrects. */
export async function answerAsCarrier(carrier: ApiClient, quarter: Quarter, all: KnownDiscrepancy[]): Promise<void> {
  const awaited = await idsIn(carrier, quarter, 'awaiting-carrier');
  const disputed = all.filter(({ id, ends }) => awaited.has(id) && !ends && id % 4 === 1).map(({ id }) => id);
  const note = 'Our records do not show this. Please send the signed form.';
  await carrier.post('/discrepancies/confirmations', { ids: disputed, response: 703, note });
  await carrier.post('/discrepancies/confirmations', {
    ids: [...awaited].filter((id) => !disputed.includes(id)),
    response: 701,
  });
}
