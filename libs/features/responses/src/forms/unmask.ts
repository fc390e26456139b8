import { Refusal } from '@cler/fehb';
import { maskedCopy, type Form } from '@cler/forms';

const MASK = '•';

/** Puts back the stored SSNs where an edited form still holds their masks, so that editing needs no reveal. */
export function unmask(edited: Form, stored: Form): Form {
  const reals = textsOf(stored);
  const masks = [...textsOf(maskedCopy(stored))];
  const owners = (form: Form, path: string): string => JSON.stringify(personAt(form, path));
  return mapTexts(edited, '', (text, path) => {
    const fitting = masks.filter(([where, mask]) => mask === text && mask !== reals.get(where));
    if (fitting.length === 0) {
      if (!text.includes(MASK) || !/ssn$|Id$/i.test(path)) return text;
      const message = 'It is partly masked. Type the whole number.';
      throw new Refusal('invalid', 'Correct these fields and try again.', [{ where: path, message }]);
    }
    // Family members may have been reordered, and twins' SSNs can end alike.
    const field = (where: string): string | undefined => where.split('.').at(-1);
    const sameField = fitting.filter(([where]) => field(where) === field(path));
    const [where = path] =
      sameField.find(([candidate]) => owners(stored, candidate) === owners(edited, path)) ??
      fitting.find(([candidate]) => candidate === path) ??
      fitting[0] ??
      [];
    return reals.get(where) ?? text;
  });
}

function personAt(form: Form, path: string): string[] {
  const [part, index] = path.split('.');
  const person = part === 'family' && form.kind === 'sf2809' ? form.family[Number(index)] : form.enrollee;
  return [part ?? '', person?.firstName ?? '', person?.lastName ?? ''];
}

function textsOf(form: Form): Map<string, string> {
  const texts = new Map<string, string>();
  mapTexts(form, '', (text, path) => {
    texts.set(path, text);
    return text;
  });
  return texts;
}

function mapTexts<Data>(data: Data, path: string, change: (text: string, path: string) => string): Data {
  const below = (key: string | number): string => (path ? `${path}.${key}` : String(key));
  if (typeof data === 'string') return change(data, path) as Data;
  if (Array.isArray(data)) return data.map((item: unknown, index) => mapTexts(item, below(index), change)) as Data;
  if (typeof data !== 'object' || data === null) return data;
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [key, mapTexts(value, below(key), change)]),
  ) as Data;
}
