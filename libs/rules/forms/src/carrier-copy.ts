import { maskSsn, maskSsnsIn, pseudonymOf, type Ssns } from '@cler/fehb';
import type { Form } from './form-schemas';

const NINE_DIGITS_OR_MORE = /\d(?:[\W_]{0,3}\d){8,}/g;

/** A deep copy of plain data, with each text changed. */
function mapTexts<Data>(data: Data, change: (text: string, key: string) => string, key = ''): Data {
  if (typeof data === 'string') return change(data, key) as Data;
  if (Array.isArray(data)) return data.map((item: unknown) => mapTexts(item, change, key)) as Data;
  if (typeof data !== 'object' || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([name, value]) => [name, mapTexts(value, change, name)])) as Data;
}

/** Where any of the identities has a pseudo SSN, removes their real SSNs from the data, wherever they were typed. */
export function withoutRealSsn<Data>(data: Data, identities: Ssns[]): Data {
  const pseudonym = pseudonymOf(identities);
  if (!pseudonym) return data;
  const { pseudoSsn, real } = pseudonym;
  const holdsReal = (digits: string): boolean => real.some((ssn) => digits.replace(/\D/g, '').includes(ssn));
  return mapTexts(data, (text, key) => {
    if (key === 'pseudoSsn') return pseudoSsn;
    if (real.includes(text)) return '';
    const cleared = text.replace(NINE_DIGITS_OR_MORE, (digits) => (holdsReal(digits) ? '[SSN]' : digits));
    return cleared === text || key === 'remarks' || key === 'note' ? cleared : '';
  });
}

/**
 * The form as a carrier may see it: an enrollee with a pseudo SSN has no real one. Give the payroll record too, so
 * that this holds even if the pseudo SSN was deleted from the form.
 */
export function carrierCopy(form: Form, payroll?: Ssns | null): Form {
  const copy = withoutRealSsn(form, payroll ? [payroll, form.enrollee] : [form.enrollee]);
  return copy.enrollee.pseudoSsn === '' ? copy : ({ ...copy, enrollee: { ...copy.enrollee, ssn: '' } } as Form);
}

/** The form with only the last four characters of each SSN, and of each id that may hold one. */
export function maskedCopy(form: Form): Form {
  return mapTexts(form, (text, key) => {
    if (/^ssn$|Ssn$|Id$/.test(key)) return maskSsn(text);
    return key === 'zip' ? text : maskSsnsIn(text);
  });
}
