import { z } from 'zod';
import type { Identity } from './caller';
import { wrongField } from './fields.dto';

type Limit = Identity['pois'];

export const poisField = z
  .array(
    z
      .string()
      .trim()
      .toUpperCase()
      .regex(/^[A-Z\d]{4}$/, 'A POI has four letters or digits.'),
  )
  .min(1, 'Name at least one POI, or set no limit.')
  .max(1000)
  .overwrite((pois) => [...new Set(pois)].sort())
  .nullable()
  .describe('The personnel offices to which it is limited. Null: the whole office.');

/** Whether the first limit shows nothing that the second hides. */
export function isWithin(pois: Limit, limit: Limit): boolean {
  return limit === null || (pois?.every((poi) => limit.includes(poi)) ?? false);
}

/**
 * A limit takes only the POIs that the office lists, so that a typing error does not leave someone with no work.
 * @param kept POIs that the limit had already, which the office may have dropped since
 */
export function requireListedPois(office: { id: string; pois: string[] } | null, pois: Limit, kept: Limit = []): void {
  if (!pois) return;
  if (!office) throw wrongField('pois', 'Only the payroll role can be limited to POIs.');
  const unlisted = pois.filter((poi) => !office.pois.includes(poi) && !kept?.includes(poi));
  if (unlisted.length > 0) {
    const remedy = "Check them, or have an administrator add them to the office's POIs.";
    throw wrongField('pois', `Payroll office ${office.id} does not list these POIs: ${unlisted.join(' ')}. ${remedy}`);
  }
}
