import { once } from 'node:events';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addQuarters, firstDayOf, formatDay, quarterOf, Refusal, type Quarter } from '@cler/fehb';
import { Clock, Settings } from '@cler/platform';
import { serveUntilStopped } from '../server/serve';
import type { ServerOptions } from '../server/settings';
import { describeFamilies } from './families';
import { listDiscrepancies, type Listed } from './known-discrepancies';
import { describePayPeriods } from './pay-periods';
import { playCurrentQuarter, playPastQuarter } from './play-quarter';
import { describeCauses, describeHistory, describeQuarter, describeVisit } from './report';
import { createSignIns } from './sign-ins';
import { DemoService } from './demo-service';

const ENROLLEES = 3000;
const PAST_QUARTERS = 3;
const USUAL_PORT = 3000;

export async function demo({ data, port }: ServerOptions): Promise<void> {
  if (data && (await readdir(data).catch(() => [])).length > 0) {
    throw new Refusal('invalid', `${data} is not empty. Give the demo a new folder, or leave --data out.`);
  }
  const folder = data ?? (await mkdtemp(join(tmpdir(), 'cler-demo-')));
  try {
    // The environment's stores and mail server are left alone: they may be real ones.
    const settings = new Settings({
      CLER_DATA: folder,
      CLER_PORT: port ?? process.env.CLER_PORT ?? String(await usualPortIfFree()),
      CLER_LOG_LEVEL: 'error',
    });
    const current = quarterOf(new Clock(settings.values.CLER_TIME_ZONE).today());
    console.error('Starting CLER with its own PostgreSQL. All people, offices and plans are invented.');
    await serveUntilStopped(
      settings.with({ CLER_NOW: firstDayOf(addQuarters(current, -PAST_QUARTERS)) }),
      true,
      (app, url) => play(new DemoService(app, url), settings, current),
    );
  } finally {
    if (!data) await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function play(service: DemoService, settings: Settings, current: Quarter): Promise<void> {
  const samplesOf = (quarter: Quarter): string => settings.inDataFolder('samples', quarter);
  for (let ago = PAST_QUARTERS; ago > 0; ago--) {
    const quarter = addQuarters(current, -ago);
    console.error(`Playing ${quarter}: files, reconciliation, responses and confirmations`);
    await playPastQuarter(service, quarter, samplesOf(quarter), ENROLLEES);
  }
  console.error(`Playing ${current}, up to its cut-off`);
  const played = await playCurrentQuarter(service, current, samplesOf(current), ENROLLEES);

  const opm = await service.as('opm');
  const history = new Map<Quarter, Listed[]>();
  for (let ago = PAST_QUARTERS; ago >= 0; ago--) {
    const quarter = addQuarters(current, -ago);
    const all = await listDiscrepancies(opm, `quarter=${quarter}`);
    history.set(
      quarter,
      all.filter(({ state }) => state !== 'cleared'),
    );
  }
  console.log(describeQuarter(current, played, await opm.get(`/quarters/${current}/overview`)));
  console.log(describeCauses(history.get(current) ?? []));
  console.log(describeHistory(history));
  console.log(await describeFamilies(opm, current));
  console.log(await describePayPeriods(opm));
  console.log(
    describeVisit(service.url, await createSignIns(service, played.files), {
      'Business day': formatDay(service.app.get(Clock).today()),
      'Mail (.eml)': settings.inDataFolder('mail'),
      'Files to send': join(samplesOf(current), 'files'),
      'API docs': `${service.url}/api/docs`,
    }),
  );
}

async function usualPortIfFree(): Promise<number> {
  const probe = createServer().listen(USUAL_PORT, '127.0.0.1');
  return once(probe, 'listening').then(
    () => once(probe.close(), 'close').then(() => USUAL_PORT),
    () => 0,
  );
}
