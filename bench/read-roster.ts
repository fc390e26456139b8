// Turns a roster into detail lines, throws them away, and prints their count and the processor's seconds.
import { createReadStream } from 'node:fs';
import { Reference } from '@cler/fehb';
import { writeDetail } from '@cler/layouts';
import { RosterReader } from '@cler/reference';

async function main(path: string): Promise<void> {
  const reference = new Reference({
    offices: [],
    carriers: [],
    planYears: [],
    defaultThresholds: { payroll: '5%', carrier: '5%' },
  });
  const options = { side: 'payroll', submitterId: '12400001', planYear: 2026, reference } as const;
  let count = 0;
  for await (const batch of new RosterReader(() => createReadStream(path), path, options).batches()) {
    Buffer.from(batch.map(({ record }) => writeDetail('payroll', record)).join('\n'));
    count += batch.length;
  }
  const { user, system } = process.cpuUsage();
  console.log(count, (user + system) / 1e6);
}

void main(process.argv[2] ?? '');
