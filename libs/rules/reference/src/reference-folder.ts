import {
  sideOf,
  DEFAULT_THRESHOLD,
  type SubmitterFormat,
  type Problem,
  type ReferenceData,
  type Side,
  type Submitter,
} from '@cler/fehb';
import { decodeText } from '@cler/decoding';
import { FolderReader } from './folder-reader';
import { readPlanKey, readRates, withPlanNames } from './rates-file';
import { parseSubmitterFormat } from './submitter-format';
import { readSuccessors } from './successors-file';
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
  /** By submitter id. In a partial folder, also of submitters that it does not list. */
  layouts: Record<string, SubmitterFormat>;
  notices: Problem[];
}

const TABLE = /\.(csv|tsv|xlsx)$/i;
const LAYOUTS = 'layouts';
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

/** `ids` is null for a side whose file is absent, so that its submitters are unknown here. */
async function readLayouts(
  folder: FolderReader,
  ids: Record<Side, string[] | null>,
): Promise<Record<string, SubmitterFormat>> {
  const layouts: Record<string, SubmitterFormat> = {};
  for (const name of (await folder.namesIn(LAYOUTS)).filter((name) => /\.json$/i.test(name))) {
    const path = `${LAYOUTS}/${name}`;
    const id = name.slice(0, -'.json'.length).toUpperCase();
    const side = sideOf(id);
    if (ids[side]?.includes(id) === false)
      folder.complain(path, 'No office or carrier has this id. Rename or remove it.');
    const layout = await folder.read([path], (bytes) => parseSubmitterFormat(decodeText(bytes).text, side));
    if (layout) layouts[id] = layout;
  }
  return layouts;
}

/** An X12 file must name one sender, whether by its id or by its EDI id. */
function checkEdiIds(folder: FolderReader, submitters: Submitter[]): void {
  const owners = new Map(submitters.map(({ id }) => [id, id]));
  for (const { id, ediId } of submitters) {
    if (!ediId) continue;
    const owner = owners.get(ediId) ?? id;
    owners.set(ediId, owner);
    const table = sideOf(id) === 'payroll' ? 'offices' : 'carriers';
    if (owner !== id)
      folder.complain(`${table}, column edi_id`, `The EDI id of ${id} also names ${owner}. Give each its own.`);
  }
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
  const hasOptional = [...named('staff'), ...named('successors')].length > 0 || names.includes(LAYOUTS);
  const isEmpty = missing.length === Object.keys(needed).length && !hasOptional;
  if (!partial || isEmpty) for (const [name] of missing) folder.complain(name, 'The folder has no such file. Add it.');

  const offices = await folder.read(named('offices'), readOffices, entriesOf);
  const carriers = await folder.read(named('carriers'), readCarriers, entriesOf);
  const staff = await folder.read(named('staff'), readStaff, entriesOf);
  const planYears = await readPlanYears(folder, tables);
  const successors = await folder.read(named('successors'), readSuccessors);
  const ids = {
    payroll: offices?.entries.map(({ id }) => id) ?? null,
    carrier: carriers?.entries.map(({ id }) => id) ?? null,
  };
  const layouts = names.includes(LAYOUTS) ? await readLayouts(folder, ids) : {};
  const submitters = [...(offices?.entries ?? []), ...(carriers?.entries ?? [])];
  checkEdiIds(folder, submitters);
  folder.refuseIfWrong();

  return {
    data: {
      offices:
        offices?.entries.map(({ phone, address, ...office }) => ({ ...office, layout: layouts[office.id] ?? null })) ??
        [],
      carriers:
        carriers?.entries.map(({ phone, address, ...carrier }) => ({
          ...carrier,
          layout: layouts[carrier.id] ?? null,
        })) ?? [],
      planYears,
      ...(successors && { successors }),
      defaultThresholds: { payroll: DEFAULT_THRESHOLD, carrier: DEFAULT_THRESHOLD },
    },
    staff: staff?.entries ?? [],
    contacts: Object.fromEntries(submitters.map(({ id, phone, address }) => [id, { phone, address }])),
    present: { offices: offices?.present ?? null, carriers: carriers?.present ?? null, staff: staff?.present ?? null },
    layouts,
    notices: [offices, carriers, staff].flatMap((listing) => listing?.notices ?? []),
  };
}
