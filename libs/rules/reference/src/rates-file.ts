import { maskSsnsIn, Refusal, type PayCycle, type Plan } from '@cler/fehb';
import {
  BadCell,
  choiceCell,
  codeCell,
  idCell,
  moneyCell,
  readTable,
  tableBytes,
  textCell,
  visitTable,
  type CellReader,
  type Columns,
} from '@cler/tables';
import { basename } from 'node:path';

export const payCycleCell = choiceCell<PayCycle>({
  biweekly: ['every two weeks', 'every 2 weeks'],
  'semi-monthly': ['twice a month'],
  'four-weekly': ['every four weeks', 'every 4 weeks', '4-weekly'],
  monthly: [],
});

const premiumCell: CellReader<number> = (text, notice) => {
  const cents = moneyCell(text, notice) ?? 0;
  if (cents < 0) throw new BadCell('A premium cannot be negative. Correct it.');
  return cents;
};

const RATE_COLUMNS = {
  'Plan Code': { read: idCell(2), needs: 'value' },
  'Enrollment Code': { read: codeCell, needs: 'value' },
  'Rate Type': { read: textCell, needs: 'value' },
  'Plan Code Option Type': { read: textCell, spellings: ['option', 'plan option', 'plan option name'] },
  'Enrollment Type': { read: textCell },
  'Biweekly/Monthly': { read: payCycleCell, needs: 'value', spellings: ['pay cycle', 'pay frequency', 'frequency'] },
  'Employee Pays': { read: premiumCell, needs: 'value', spellings: ['employee', 'employee share'] },
  'Government Pays': {
    read: premiumCell,
    needs: 'heading',
    spellings: ['government', 'government share', 'govt pays'],
  },
  'Plan Code Name': { read: textCell, spellings: ['plan name'] },
} satisfies Columns;

const PLAN_KEY_COLUMNS = {
  'Carrier Name': { read: textCell, needs: 'value' },
  'Plan Code': { read: idCell(2), needs: 'value' },
} satisfies Columns;

/** Reads OPM's rates file as published. Its "Enrollment Code" is only the code's last character. */
export async function readRates(bytes: Buffer, fileName: string): Promise<Plan[]> {
  const plans = new Map<string, Plan>();
  const firstRows = new Map<string, number>();

  await visitTable(bytes, fileName, RATE_COLUMNS, (row, refuse) => {
    const {
      'Plan Code': planCode,
      'Enrollment Code': ending,
      'Rate Type': rateType,
      'Biweekly/Monthly': payCycle,
    } = row;
    const code = ending.length === 1 ? planCode + ending : ending;
    if (!payCycle) return;
    if (!/^[A-Z\d]{3}$/.test(code) || !code.startsWith(planCode)) {
      refuse('Enrollment Code', `It must be one letter or digit, or three that begin with ${planCode}.`);
      return;
    }
    const key = `${code} ${payCycle} ${rateType.toLowerCase()}`;
    const firstRow = firstRows.get(key);
    if (firstRow) {
      refuse('Rate Type', `Row ${firstRow} already gives this ${payCycle} rate of ${code}. Keep one.`);
      return;
    }
    firstRows.set(key, row.row);

    const plan = plans.get(code) ?? {
      code,
      name: row['Plan Code Name'],
      option: row['Plan Code Option Type'],
      enrollmentType: row['Enrollment Type'],
      rates: [],
    };
    plan.rates.push({ rateType, payCycle, employee: row['Employee Pays'], government: row['Government Pays'] });
    plans.set(code, plan);
  });

  if (plans.size === 0) throw new Refusal('invalid', `${maskSsnsIn(fileName)} has headings but no rates.`);
  for (const { rates } of plans.values()) {
    rates.sort((a, b) => `${a.rateType} ${a.payCycle}`.localeCompare(`${b.rateType} ${b.payCycle}`, 'en'));
  }
  return [...plans.values()].sort((a, b) => (a.code < b.code ? -1 : 1));
}

export async function readRatesFile(path: string): Promise<Plan[]> {
  return readRates(await tableBytes(path), basename(path));
}

/** The name of each plan code, from OPM's plan key. The key lists some codes twice; the first row counts. */
export async function readPlanKey(bytes: Buffer, fileName: string): Promise<Map<string, string>> {
  const { rows } = await readTable(bytes, fileName, PLAN_KEY_COLUMNS);
  return new Map(rows.toReversed().map((row) => [row['Plan Code'], row['Carrier Name']]));
}

export function withPlanNames(plans: Plan[], names: Map<string, string>): Plan[] {
  return plans.map((plan) => ({ ...plan, name: names.get(plan.code.slice(0, 2)) ?? plan.name }));
}
