type Trait = 'gzip' | 'zip' | 'mark' | 'utf16' | 'ebcdic037' | 'ebcdic1047' | 'windows1252';

/** Gathers how a file was saved. A reader may pass a set that holds traits of its own too. */
export interface Traits {
  add(trait: Trait): unknown;
  has(trait: Trait): boolean;
  delete(trait: Trait): boolean;
}
