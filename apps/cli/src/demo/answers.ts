import { firstDayOf, type Quarter } from '@cler/fehb';
import type { Sample } from '@cler/samples';
import type { ApiClient } from './api-client';
import type { DemoService } from './demo-service';

interface Listed {
  id: number;
  codes: number[];
  payrollCode: string | null;
}

/** How the demo's offices answer each code. The first that fits is given. */
const ANSWERS = [
  { code: 160, reason: 501, action: 601, note: 'The enrollment is valid. Withholding has been started.' },
  { code: 163, reason: 520, action: 611, note: 'The election form was faxed again today.' },
  { code: 164, reason: 521, action: 612, note: 'Our file has the signed election. A copy is in the mail.' },
  { code: 162, reason: 502, action: 620 },
  { code: 161, reason: 550, action: 630 },
  { code: 165, reason: 521, action: 611, note: 'Our SSN is verified.' },
  { code: 166, reason: 502, action: 601 },
  { code: 167, reason: 522, action: 612 },
];

const FORMS_AN_OFFICE = 2;

async function listed(client: ApiClient, quarter: Quarter, filter: string): Promise<Listed[]> {
  return (await client.get<{ items: Listed[] }>(`/discrepancies?quarter=${quarter}&${filter}&pageSize=500`)).items;
}

/** Each office leaves some unanswered, and the later in the list, the more. */
export async function answerAsOffices(service: DemoService, quarter: Quarter, files: Sample['files']): Promise<void> {
  for (const [place, { submitter }] of files.filter(({ side }) => side === 'payroll').entries()) {
    const office = await service.as('payroll', submitter);
    await acceptProposals(office, quarter);
    const open = await listed(office, quarter, `state=open&office=${submitter}`);
    const answered = open.filter((_, index) => index % 10 >= place % 5);
    const selfOnly = answered.filter(({ codes, payrollCode }) => codes.join() === '163' && payrollCode?.endsWith('1'));
    for (const { id } of selfOnly.slice(0, FORMS_AN_OFFICE)) await answerWithForm(office, id, quarter);
    for (const { code, ...answer } of ANSWERS) {
      const ids = answered.filter(({ codes }) => codes.includes(code)).map(({ id }) => id);
      await office.post('/discrepancies/resolutions', { ids, ...answer });
    }
  }
}

/** Of every three groups an office accepts two, and answers the third's discrepancies by itself. */
async function acceptProposals(office: ApiClient, quarter: Quarter): Promise<void> {
  const { groups } = await office.get<{ groups: { cause: string; acceptable: number }[] }>(
    `/quarters/${quarter}/cause-groups`,
  );
  for (const { cause } of groups.filter(({ acceptable }, index) => acceptable > 0 && index % 3 < 2)) {
    const preview = await office.post<{ id: number }>(`/quarters/${quarter}/group-previews`, { cause });
    await office.post(`/group-previews/${preview.id}/acceptance`);
  }
}

async function answerWithForm(office: ApiClient, id: number, quarter: Quarter): Promise<void> {
  const form = await office.post<{ id: number; problems: unknown[] }>(`/discrepancies/${id}/forms`, {
    kind: 'sf2809',
    effectiveDate: firstDayOf(quarter),
  });
  if (form.problems.length) return;
  await office.post(`/forms/${form.id}/release`);
  await office.post(`/discrepancies/${id}/resolution`, { reason: 520, action: 610 });
}

/** Of every ten actions a carrier disputes one, leaves one, and agrees to the rest. */
export async function answerAsCarriers(service: DemoService, quarter: Quarter, files: Sample['files']): Promise<void> {
  for (const { submitter } of files.filter(({ side }) => side === 'carrier')) {
    const carrier = await service.as('carrier', submitter);
    const ids = (await listed(carrier, quarter, 'state=awaiting-carrier')).map(({ id }) => id);
    const note = 'Our records show a later election. Please send the form.';
    await carrier.post('/discrepancies/confirmations', {
      ids: ids.filter((_, index) => index % 10 === 8),
      response: 703,
      note,
    });
    await carrier.post('/discrepancies/confirmations', {
      ids: ids.filter((_, index) => index % 10 < 8),
      response: 701,
    });
  }
}
