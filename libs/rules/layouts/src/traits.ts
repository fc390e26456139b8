/** How a file can have been saved, in the words and the order in which a transmission says so. */
const TRAITS = {
  gzip: 'gzip',
  zip: 'zip',
  utf8: 'UTF-8',
  utf16: 'UTF-16',
  windows1252: 'Windows-1252',
  ebcdic037: 'EBCDIC (037)',
  ebcdic1047: 'EBCDIC (1047)',
  mark: 'byte-order mark',
  paddedByBytes: 'padded by bytes',
  decomposed: 'accents as separate characters',
  lf: 'LF line endings',
  crlf: 'CRLF line endings',
  cr: 'CR line endings',
  otherEnding: 'NEL or separator line endings',
  unbroken: 'no line endings',
  oneLength: 'records of one length',
  recordDescriptors: 'record descriptor words',
  blockDescriptors: 'block and record descriptor words',
  trimmed: 'trimmed lines',
  overPadded: 'over-padded lines',
  nul: 'NUL filler',
  ctrlZ: 'final Ctrl-Z',
  overpunch: 'overpunched amounts',
  packed: 'packed decimals',
  ownLayout: "the submitter's own layout",
} as const;

export type Trait = keyof typeof TRAITS;
export type Traits = Set<Trait>;

/** "gzip, UTF-8, CRLF line endings" */
export function describeTraits(traits: Traits): string {
  const has = (...some: Trait[]): boolean => some.some((trait) => traits.has(trait));
  const shown = new Set(traits);
  // Earlier steps hand on UTF-8 with LF endings, which says nothing about the file.
  if (has('utf16', 'ebcdic037', 'ebcdic1047')) shown.delete('utf8');
  else if (!has('windows1252')) shown.add('utf8');
  if (has('unbroken', 'otherEnding', 'oneLength', 'recordDescriptors', 'blockDescriptors')) shown.delete('lf');
  return (Object.keys(TRAITS) as Trait[])
    .filter((trait) => shown.has(trait))
    .map((trait) => TRAITS[trait])
    .join(', ');
}
