import { maskSsn } from '@cler/fehb';
import { BadCell, type CellReader } from './column';

const SCIENTIFIC = /^\d+([.,]\d+)?E[+-]\d+$|^\d[.,]\d+E\d+$/i;
const ZEROS_RESTORED = 'Leading zeros that a spreadsheet dropped were restored.';
const NOTHING = /^(n\/?a|none|null|unknown|-+|—|–)$/i;

/** What to do about a value that a spreadsheet turned into a number. */
export const RETYPE_AS_TEXT = 'Format the column as Text, and enter the value again from its source.';

export const textCell: CellReader<string> = (text) => text;

/** Whether the text is a way of saying that there is no value. */
export function saysNothing(text: string): boolean {
  return text === '' || NOTHING.test(text);
}

/** An id or code of any length, in upper case, without the ".0" or the thousands commas of a number format. */
export const codeCell = (text: string): string => {
  if (SCIENTIFIC.test(text)) {
    throw new BadCell(
      `A spreadsheet turned this into a number in scientific notation, and the value is lost. ${RETYPE_AS_TEXT}`,
    );
  }
  if (/^(\d+|\d{1,3}(,\d{3})+)(\.0+)?$/.test(text)) return text.replace(/,|\.0+$/g, '');
  return text.toUpperCase();
};

/** An id of a fixed length. One of digits alone that is too short has lost its leading zeros. */
export function idCell(length: number): CellReader<string> {
  return (text, notice) => {
    const id = codeCell(text).replace(/(?<=\d)[- ](?=\d)/g, '');
    if (id === '' || (id.length === length && /^[A-Z\d]+$/.test(id))) return id;
    if (saysNothing(id)) return '';
    if (id.length > length || !/^\d+$/.test(codeCell(text))) {
      throw new BadCell(
        `It must be ${length} letters or digits${id.length === length ? '' : `, not ${id.length}`}. Correct it.`,
      );
    }
    notice(ZEROS_RESTORED);
    return id.padStart(length, '0');
  };
}

/** Nine digits, with or without dashes or spaces. All zeros is blank. */
export const ssnCell: CellReader<string> = (text, notice) => {
  const written = codeCell(text);
  const digits = written.replace(/[\p{Pd} ./]/gu, '');
  if (saysNothing(written) || /^0+$/.test(digits)) return '';
  if (/^(\d{9}|\d{3}\D{1,3}\d\d\D{1,3}\d{4})$/.test(written) && /^\d{9}$/.test(digits)) return digits;
  // No SSN begins with 000, so one with fewer than seven digits has lost more than zeros.
  if (/^\d{7,8}$/.test(written)) {
    notice(ZEROS_RESTORED);
    return written.padStart(9, '0');
  }
  const found = /^\d{5,12}$/.test(digits) ? ` (${maskSsn(digits)})` : '';
  throw new BadCell(`This is no SSN${found}. Write all nine digits, with or without dashes, or leave it blank.`);
};

/** Values separated by spaces, commas or semicolons, each listed once. */
export function listCell<Value>(readItem: CellReader<Value>): CellReader<Value[]> {
  return (text, notice) => {
    const items = saysNothing(text) ? [] : text.split(/[\s,;|]+/).filter((item) => item !== '');
    return [...new Set(items.map((item) => readItem(item, notice)))];
  };
}

/** One of a few values, each with its other spellings. Case, spaces and hyphens never matter. Blank is null. */
export function choiceCell<Value extends string>(choices: Record<Value, readonly string[]>): CellReader<Value | null> {
  const fold = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, '');
  const values = Object.keys(choices) as Value[];
  const bySpelling = new Map(values.flatMap((value) => [value, ...choices[value]].map((text) => [fold(text), value])));
  return (text) => {
    if (text === '') return null;
    const value = bySpelling.get(fold(text));
    if (value === undefined) throw new BadCell(`It must be one of: ${values.join(', ')}.`);
    return value;
  };
}
