import { readFile } from 'node:fs/promises';
import { countOf, formatMoney } from '@cler/fehb';
import { ReminderService, type balanceList } from '@cler/pay-periods';
import { Clock } from '@cler/platform';
import { writeSamplePeriods, type SampleOptions } from '@cler/samples';
import type { z } from 'zod';
import type { ApiClient } from './api-client';
import { openDebts } from './debts';
import type { DemoService } from './demo-service';
import { send } from './send';

type Balances = z.infer<typeof balanceList>;

const PERIODS = 5;

const totaled = (client: ApiClient): Promise<Balances> =>
  client.poll<Balances>('/balances', ({ upToDate }) => upToDate);

/** These offices send the periods that have ended. The first of them misses its oldest, is reminded, and opens debts. */
export async function playPayPeriods(
  service: DemoService,
  folder: string,
  sample: SampleOptions,
  offices: string[],
): Promise<void> {
  const today = service.app.get(Clock).today();
  const { files } = writeSamplePeriods(folder, { ...sample, periods: PERIODS });
  await Promise.all(
    offices.map(async (office, index) => {
      const own = files.filter(({ submitter, end }) => submitter === office && end < today);
      await (
        await service.as('payroll', office)
      ).put(`/submitters/${office}/pay-calendar`, { sendsFrom: own[0]?.end ?? null });
      for (const file of own.slice(index === 0 ? 1 : 0))
        await send(service, { side: 'payroll', ...file }, await readFile(file.path));
    }),
  );
  await service.app.get(ReminderService).sendDue();
  await totaled(await service.as('opm'));
  for (const office of offices.slice(0, 1)) await openDebts(await service.as('payroll', office), today);
}

export async function describePayPeriods(opm: ApiClient): Promise<string> {
  const files = await opm.get<{ total: number }>('/transmissions?content=pay-period&status=accepted&pageSize=1');
  const { total, short, over } = await totaled(opm);
  return `\n${countOf(files.total, 'pay-period file')} leave ${countOf(total, 'balance')}: ${formatMoney(short)} short and ${formatMoney(over)} over.`;
}
