import type { ReactNode } from 'react';
import { TextField } from '../../inputs/fields';
import { listOf } from '../../inputs/lists';

const LONGEST_HINT = 20;

export function poiLimitOf(typed: string): string[] | null {
  const pois = listOf(typed);
  return pois.length > 0 ? pois : null;
}

/** @param ifBlank what is seen without a limit */
export function PoiLimitField({ choices, ifBlank }: { choices: string[]; ifBlank: string }): ReactNode {
  const some = choices.slice(0, LONGEST_HINT).join(' ') + (choices.length > LONGEST_HINT ? ' and others' : '');
  const hint = `Leave it blank for ${ifBlank}.${some && ` Or name any of ${some}, separated by spaces.`}`;
  return <TextField name="pois" label="Only these personnel offices (POIs)" hint={hint} />;
}
