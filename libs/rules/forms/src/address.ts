import { x12Text } from '@cler/x12';
import type { Check } from './check';
import type { Person } from './form-schemas';

export type Address = Person['address'];

/** The Postal Service's codes: states, DC, territories, freely associated states, and the armed forces. */
const STATES =
  `AK AL AR AZ CA CO CT DE FL GA HI IA ID IL IN KS KY LA MA MD ME MI MN MO MS MT NC ND NE NH NJ NM NV NY OH OK
  OR PA RI SC SD TN TX UT VA VT WA WI WV WY DC AS GU MP PR VI FM MH PW AA AE AP`.split(/\s+/);
const PROVINCES = 'AB BC MB NB NL NS NT NU ON PE QC SK YT'.split(' ');

const REGION_NAMES = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
/** Unicode names these regions, but ISO 3166 has assigned them to no country. */
const UNASSIGNED = /^(AC|CP|CQ|DG|EA|EU|EZ|IC|QO|TA|UN|X.|ZZ)$/;

/** Whether it is a current two-letter code of ISO 3166. Unicode gives a withdrawn one, such as UK, another spelling. */
export function isCountry(code: string): boolean {
  if (!/^[A-Z]{2}$/.test(code) || UNASSIGNED.test(code)) return false;
  return new Intl.Locale('und', { region: code }).region === code && REGION_NAMES.of(code) !== undefined;
}

/** The country alone is no address. */
export function hasAddress({ country, ...place }: Address): boolean {
  return Object.values(place).some(Boolean);
}

export function compactPostalCode(zip: string): string {
  return zip.replace(/[- ]/g, '');
}

function postalChecks({ state, zip, country }: Address): Check[] {
  const code = compactPostalCode(zip);
  if (country === '' || country === 'US') {
    return [
      ['state', STATES.includes(state), "Enter the Postal Service's two letters for the state, such as VA."],
      ['zip', /^\d{5}(\d{4})?$/.test(code), 'Enter a ZIP code of five or nine digits.'],
    ];
  }
  if (country === 'CA') {
    return [
      ['state', PROVINCES.includes(state), "Enter the province's two letters, such as ON."],
      ['zip', /^([A-Z]\d){3}$/.test(code), 'Enter a Canadian postal code, such as K1A 0B1.'],
    ];
  }
  return [
    ['state', state === '', 'Leave the state blank outside the US and Canada. A region can go on the second line.'],
    ['zip', /^([A-Z\d]{3,})?$/.test(code), 'Enter a postal code of three or more letters and digits, or none.'],
  ];
}

/** By field. A carrier's translator rejects a whole transaction set for one address that fails any of these. */
export function addressChecks(address: Address): Check[] {
  const { line1, city, country } = address;
  const isKnown = country === '' || isCountry(country);
  if (!isKnown) return [['country', false, "Enter the country's two letters from ISO 3166, such as GB or DE."]];
  if (!hasAddress(address)) return [];
  return [
    ['line1', /[a-z\d]/i.test(x12Text(line1)), 'Enter the street address, in Latin letters.'],
    ['city', /[a-z].*[a-z]/i.test(x12Text(city)), 'Enter the city in full, in Latin letters.'],
    ...postalChecks(address),
  ];
}
