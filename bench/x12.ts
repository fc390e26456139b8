import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { formatCount, type ReferenceData } from '@cler/fehb';
import { readReferenceFolder } from '@cler/reference';
import { writeSample } from '@cler/samples';
import { InterchangeWriter, mutuallyDefined, segment } from '@cler/x12';
import { SEED } from './command';
import { CLER, MeasuredProcess } from './measured-process';
import { cost, result, section, times } from './results';

const FAMILIES_IN_SET = 5000;

function familyOf(number: number, office: string, code: string): string[] {
  const ssn = (area: number): string => `${area + (number % 200)}${10 + (number % 89)}${1000 + (number % 8999)}`;
  const [id, lastName] = [segment('REF', '0F', `M${number}`), `SAMPLE${'ABCDEFGHIJK'.slice(0, number % 12)}`];
  const begins = segment('DTP', '348', 'D8', '20250112');
  return [
    ...[segment('INS', 'Y', '18', '030', 'XN', 'A', '', '', 'FT'), id, segment('REF', '1L', office)],
    segment('NM1', 'IL', 1, lastName, 'AVERY', 'J', '', '', '34', ssn(100)),
    ...[segment('DMG', 'D8', '19800229', 'F'), segment('HD', '030', '', 'HLT', code), begins],
    ...[segment('INS', 'N', '01', '030', 'XN', 'A'), id],
    segment('NM1', 'IL', 1, lastName, 'ROBIN', '', '', '', '34', ssn(400)),
    ...[segment('DMG', 'D8', '19810304', 'M'), segment('HD', '030', '', 'HLT'), begins],
  ];
}

function* fullFile(subscribers: number, { offices, carriers, planYears }: ReferenceData): Generator<string> {
  const [carrier] = carriers;
  const plans = planYears.at(-1)?.plans.filter(({ code }) => carrier?.planCodes.includes(code.slice(0, 2))) ?? [];
  const writer = new InterchangeWriter({
    ...{
      sender: mutuallyDefined(carrier?.id ?? ''),
      receiver: mutuallyDefined('CLER'),
      day: '2026-12-01',
      time: '0900',
    },
    ...{ controlNumber: '1', functionalId: 'BE', transactionSet: '834', version: '005010X220A1', usage: 'P' },
  });
  yield writer.open();
  for (let first = 0; first < subscribers; first += FAMILIES_IN_SET) {
    let text = writer.openSet() + writer.add([segment('BGN', '00', first, '20261201', '0900', '', '', '', '4')]);
    for (let number = first; number < Math.min(first + FAMILIES_IN_SET, subscribers); number++)
      text += writer.add(
        familyOf(number, offices[number % offices.length]?.id ?? '', plans[number % plans.length]?.code ?? ''),
      );
    yield text + writer.closeSet();
  }
  yield writer.close();
}

/** `cler check` on an 834 with a family member for each subscriber. The smaller one shows whether memory grows. */
export async function x12AgainstSplit(dir: string, subscribers: number): Promise<void> {
  section('An X12 834');
  writeSample(dir, { enrollees: 1000, seed: SEED });
  const [reference, path] = [join(dir, 'reference'), join(dir, 'members.834')];
  const { data } = await readReferenceFolder(reference);
  for (const size of [Math.ceil(subscribers / 4), subscribers]) {
    await pipeline(fullFile(size, data), createWriteStream(path));
    const split = await new MeasuredProcess([join(__dirname, 'bare-split.js'), path]).ended();
    const check = await new MeasuredProcess([CLER, 'check', path, '--reference', reference]).ended();
    result(`${formatCount(size)} subscribers, bare split`, cost(split));
    result(
      `${formatCount(size)} subscribers, \`cler check\``,
      `${cost(check)}; ${times(check.seconds, split.seconds)}`,
    );
  }
}
