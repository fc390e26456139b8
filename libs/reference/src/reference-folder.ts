import { DEFAULT_THRESHOLD, type Problem, type ReferenceData } from '@cler/fehb';
import { FolderReader } from './folder-reader';
import { readPlanKey, readRates, withPlanNames } from './rates-file';
import {
  readCarriers,
  readOffices,
  readStaff,
  type ContactDetails,
  type Listing,
  type StaffMember,
} from './submitter-tables';

export interface ReferenceFolder {
  data: ReferenceData;
  staff: StaffMember[];
  /** By submitter id. */
  contacts: Record<string, ContactDetails>;
  /** The columns of each file, or null where there is no such file. An update leaves what is absent alone. */
  present: Record<'offices' | 'carriers' | 'staff', string[] | null>;
  notices: Problem[];
}

const TABLE = /\.(csv|tsv|xlsx)$/i;
const RATES = /rates/i;
const PLAN_KEY = /plan[-_ ]?key/i;

const yearOf = (name: string): number => Number(/(?<!\d)(19|20)\d\d(?!\d)/.exec(name)?.[0]);
const entriesOf = <Entry>({ entries }: Listing<Entry>): Entry[] => entries;

async function readPlanYears(folder: FolderReader, tables: string[]): Promise<ReferenceData['planYears']> {
  const keys = tables.filter((name) => PLAN_KEY.test(name));
  const rates = tables.filter((name) => RATES.test(name) && !PLAN_KEY.test(name));
  for (const name of rates.filter((name) => !yearOf(name))) {
    folder.complain(name, 'Its name gives no plan year. Begin it with the year, as in 2026-rates.csv.');
  }

  const planYears: ReferenceData['planYears'] = [];
  for (const year of new Set(rates.map(yearOf).filter(Boolean).sort())) {
    const ofYear = (name: string): boolean => yearOf(name) === year;
    const plans = await folder.read(rates.filter(ofYear), readRates);
    const names = await folder.read(keys.filter(ofYear), readPlanKey);
    if (plans) planYears.push({ year, plans: names ? withPlanNames(plans, names) : plans });
  }
  return planYears;
}

/** Reads a reference folder, whole or not at all. It needs offices, carriers and rates unless it may be `partial`. */
export async function readReferenceFolder(
  dir: string,
  { partial = false }: { partial?: boolean } = {},
): Promise<ReferenceFolder> {
  const folder = new FolderReader(dir);
  const names = await folder.namesIn();
  const tables = names.filter((name) => TABLE.test(name));
  const named = (table: string): string[] => tables.filter((name) => name.replace(TABLE, '').toLowerCase() === table);

  const needed = {
    'offices.csv': named('offices'),
    'carriers.csv': named('carriers'),
    '<year>-rates.xlsx or .csv': tables.filter((name) => RATES.test(name)),
  };
  const missing = Object.entries(needed).filter(([, found]) => found.length === 0);
  const isEmpty = missing.length === Object.keys(needed).length && named('staff').length === 0;
  if (!partial || isEmpty) for (const [name] of missing) folder.complain(name, 'The folder has no such file. Add it.');

  const offices = await folder.read(named('offices'), readOffices, entriesOf);
  const carriers = await folder.read(named('carriers'), readCarriers, entriesOf);
  const staff = await folder.read(named('staff'), readStaff, entriesOf);
  const planYears = await readPlanYears(folder, tables);
  folder.refuseIfWrong();

  const submitters = [...(offices?.entries ?? []), ...(carriers?.entries ?? [])];
  return {
    data: {
      offices: offices?.entries.map(({ phone, address, ...office }) => office) ?? [],
      carriers: carriers?.entries.map(({ phone, address, ...carrier }) => carrier) ?? [],
      planYears,
      defaultThresholds: { payroll: DEFAULT_THRESHOLD, carrier: DEFAULT_THRESHOLD },
    },
    staff: staff?.entries ?? [],
    contacts: Object.fromEntries(submitters.map(({ id, phone, address }) => [id, { phone, address }])),
    present: { offices: offices?.present ?? null, carriers: carriers?.present ?? null, staff: staff?.present ?? null },
    notices: [offices, carriers, staff].flatMap((listing) => listing?.notices ?? []),
  };
}
