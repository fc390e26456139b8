import { isThreshold, type Carrier, type Office, type Problem, type Submitter, type Threshold } from '@cler/fehb';
import {
  BadCell,
  choiceCell,
  codeCell,
  dayCell,
  idCell,
  listCell,
  readTable,
  textCell,
  type CellReader,
  type Columns,
  type RowOf,
} from '@cler/tables';
import { payCycleCell } from './rates-file';

/** What the contact list shows beside the email addresses. Blank text is ''. */
export interface ContactDetails {
  phone: string;
  address: string;
}

export interface StaffMember {
  role: 'opm' | 'admin';
  email: string;
}

/** The rows of one file, and the columns that it has. */
export interface Listing<Entry> {
  entries: Entry[];
  present: string[];
  notices: Problem[];
}

const emailCell: CellReader<string> = (text) => {
  const email = text.replace(/^<(.*)>$/, '$1').toLowerCase();
  if (email.length <= 254 && /^[\w.!#$%&'*+/=?^`{}~-]+@[a-z\d-]+(\.[a-z\d-]+)*$/.test(email)) return email;
  throw new BadCell('It must hold email addresses only, separated by spaces.');
};

const thresholdCell: CellReader<Threshold | null> = (text) => {
  if (text === '') return null;
  const share = /^(\d*[.,]?\d+) ?%$/.exec(text)?.[1];
  const threshold = share ? `${Number(share.replace(',', '.'))}%` : codeCell(text);
  if (!isThreshold(threshold)) throw new BadCell('It must be a share such as 5%, a count such as 200, or blank.');
  return threshold;
};

// One POI with a thousands separator must not become two.
const poisCell: CellReader<string[]> = (text, notice) =>
  listCell(idCell(4))(codeCell(text.replace(/^(\d) (\d{3})$/, '$1$2')), notice);

const carrierIdCell: CellReader<string> = (text) => {
  const id = codeCell(text);
  if (!/^[A-Z\d][A-Z\d_-]{0,6}$/.test(id))
    throw new BadCell("A carrier's id is up to 7 letters or digits. Correct it.");
  return id;
};

const ediIdCell: CellReader<string | null> = (text) => {
  if (!/^[ -~]{0,15}$/.test(text)) throw new BadCell('An EDI id is up to 15 plain characters, as in GS02. Correct it.');
  return text.toUpperCase() || null;
};

const EMAIL_SPELLINGS = ['emails', 'email address', 'email addresses', 'contact email', 'contact emails'];

const SUBMITTER_COLUMNS = {
  name: { read: textCell, needs: 'value', spellings: ['office name', 'payroll office name', 'carrier name'] },
  email: { read: listCell(emailCell), spellings: EMAIL_SPELLINGS, looseSpellings: ['contact', 'contacts'] },
  threshold: { read: thresholdCell, spellings: ['error threshold'] },
  active: { read: choiceCell({ yes: ['y', 'true', '1', 'active'], no: ['n', 'false', '0', 'inactive'] }) },
  edi_id: { read: ediIdCell, spellings: ['x12 id', 'edi sender id'] },
  phone: { read: textCell, spellings: ['telephone'] },
  address: { read: textCell, spellings: ['mailing address', 'postal address'] },
} satisfies Columns;

const OFFICE_COLUMNS = {
  id: {
    read: idCell(8),
    needs: 'value',
    spellings: ['office id', 'payroll office id'],
    looseSpellings: ['office', 'payroll office'],
  },
  pay_cycle: { read: payCycleCell, needs: 'value', spellings: ['pay frequency', 'cycle', 'frequency'] },
  pay_period_end: { read: dayCell, spellings: ['pay period end date', 'pay period ending', 'period end', 'pp end'] },
  pois: { read: poisCell, spellings: ['poi', 'personnel offices', 'personnel office ids'] },
  ...SUBMITTER_COLUMNS,
} satisfies Columns;

const CARRIER_COLUMNS = {
  id: { read: carrierIdCell, needs: 'value', spellings: ['carrier id'], looseSpellings: ['carrier', 'carrier code'] },
  plan_codes: { read: listCell(idCell(2)), needs: 'heading', spellings: ['plan code', 'plans'] },
  ...SUBMITTER_COLUMNS,
} satisfies Columns;

const STAFF_COLUMNS = {
  role: { read: choiceCell({ opm: [], admin: ['administrator'] }), needs: 'value' },
  email: { read: listCell(emailCell), needs: 'value', spellings: EMAIL_SPELLINGS },
} satisfies Columns;

/** Gives the row on which a key was first seen, or nothing if this is it. */
function firstRows(): (key: string, row: number) => number | undefined {
  const rows = new Map<string, number>();
  return (key, row) => {
    const first = rows.get(key);
    rows.set(key, first ?? row);
    return first;
  };
}

function submitterOf(row: RowOf<typeof SUBMITTER_COLUMNS> & { id: string }): Submitter & ContactDetails {
  const { id, name, email, active, threshold, phone, address } = row;
  return {
    id,
    name,
    emails: email,
    active: active !== 'no',
    threshold,
    layout: null,
    ediId: row.edi_id,
    phone,
    address,
  };
}

export async function readOffices(bytes: Buffer, fileName: string): Promise<Listing<Office & ContactDetails>> {
  const earlierRow = firstRows();
  const { rows, present, notices } = await readTable(bytes, fileName, OFFICE_COLUMNS, ({ id, row }, refuse) => {
    const earlier = earlierRow(id, row);
    if (earlier) refuse('id', `Office ${id} is also on row ${earlier}. Keep one.`);
  });
  const entries = rows.map((row) => ({
    ...submitterOf(row),
    payCycle: row.pay_cycle ?? 'biweekly',
    payPeriodEnd: row.pay_period_end,
    pois: row.pois,
  }));
  return { entries, present, notices };
}

export async function readCarriers(bytes: Buffer, fileName: string): Promise<Listing<Carrier & ContactDetails>> {
  const earlierRow = firstRows();
  const ownersRow = firstRows();
  const { rows, present, notices } = await readTable(bytes, fileName, CARRIER_COLUMNS, (carrier, refuse) => {
    const earlier = earlierRow(carrier.id, carrier.row);
    if (earlier) {
      refuse('id', `Carrier ${carrier.id} is also on row ${earlier}. Keep one.`);
      return;
    }
    for (const code of carrier.plan_codes) {
      const owner = ownersRow(code, carrier.row);
      if (owner)
        refuse('plan_codes', `Plan code ${code} also belongs to the carrier on row ${owner}. It can have one owner.`);
    }
  });
  return { entries: rows.map((row) => ({ ...submitterOf(row), planCodes: row.plan_codes })), present, notices };
}

export async function readStaff(bytes: Buffer, fileName: string): Promise<Listing<StaffMember>> {
  const earlierRow = firstRows();
  const { rows, present, notices } = await readTable(bytes, fileName, STAFF_COLUMNS);
  const entries = rows.flatMap(({ role, email: emails, row }) =>
    role ? emails.filter((email) => !earlierRow(`${role} ${email}`, row)).map((email) => ({ role, email })) : [],
  );
  return { entries, present, notices };
}
