import { quarterOf, type EnrollmentRecord } from '@cler/fehb';
import { writeEnrollmentFile } from '@cler/layouts';
import type { Client } from './client';
import { eventually } from './eventually';
import { send } from './files';

export function periodFileOf(office: string, end: string, records: EnrollmentRecord[], processingCode = 'I'): Buffer {
  const heading = { side: 'payroll', submitter: office, quarter: quarterOf(end), asOfDate: end, processingCode };
  const theirs = records.map((record) => ({ ...record, payrollOffice: office }));
  return Buffer.from([...writeEnrollmentFile({ ...heading, isPayPeriod: true } as any, theirs)].join(''));
}

/** Sends a pay-period file that must be accepted. */
export async function sendPeriod(client: Client, ...file: Parameters<typeof periodFileOf>) {
  const transmission = await send(client, periodFileOf(...file), `name=period.txt`);
  expect(transmission).toMatchObject({ status: 'accepted', content: 'pay-period', causes: [] });
  return transmission;
}

/** The balances that the client may see, once every accepted file has been totaled. */
export function balances(client: Client, query = '') {
  return eventually(async () => {
    const list = await client.ok('GET', `/balances?${query}`);
    expect(list.upToDate).toBe(true);
    return list.items;
  });
}
