import { Keyring } from '@cler/encryption';
import { sql } from '@cler/platform';
import { System } from '@test/system';
import { AuditService, AuditVerificationService, Caller } from '..';

let system: System;
beforeAll(async () => (system = await System.start()));
afterAll(() => system.stop());

it('keeps one chain of every entry when processes write in turns, at once, and after a rollback', async () => {
  const processes = [1, 2].map(() => new AuditService(system.database, system.get(Keyring)));
  const record = (process: number) => processes[process % 2].record(Caller.SCHEDULE, 'trial', 'the log');

  for (const process of [0, 0, 1, 0, 1, 1]) await record(process);
  await Promise.all(Array.from({ length: 20 }, (_, process) => record(process)));
  await system.database.transaction(() => record(0), { rollBack: true });
  await record(0);

  expect(await system.database.value(sql`SELECT count(*) FROM audit_entry WHERE action = 'trial'`)).toBe(27);
  expect((await system.get(AuditVerificationService).verify()).fault).toBeFalsy();
});
