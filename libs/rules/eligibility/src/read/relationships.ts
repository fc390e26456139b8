import { maskSsnsIn } from '@cler/fehb';
import { saysNothing } from '@cler/tables';
import type { Member, Relationship } from '../member';

type Meaning = Exclude<Relationship, 'other'> | 'enrollee' | 'not given';

const children = (...kinds: string[]): string[] =>
  kinds.flatMap((kind) =>
    ['child', 'children', 'son', 'daughter', 'son or daughter', 'son daughter'].map((who) => kind + who),
  );

/** The numbers are X12's individual relationship codes. */
const SPELLINGS: Record<Meaning, string[]> = {
  spouse: [
    '01',
    'wife',
    'husband',
    'married',
    'husband or wife',
    'sp',
    'sps',
    'spo',
    'spouse legal',
    'legal spouse',
    'common law spouse',
    'common law wife',
    'common law husband',
    'current spouse',
    'dependent spouse',
  ],
  child: [
    '19',
    'ch',
    'chd',
    'dau',
    'kid',
    'newborn',
    ...children(
      '',
      'natural',
      'recognized natural',
      'biological',
      'dependent',
      'minor',
      'adult',
      'disabled',
      'handicapped',
    ),
  ],
  adopted: ['09', 'adoptee', ...children('adopted', 'adoptive', 'legally adopted')],
  stepchild: ['17', 'step', 'stepson or stepdaughter', 'stepson stepdaughter', ...children('step')],
  foster: ['10', ...children('foster')],
  enrollee: ['18', 'self', 'subscriber', 'employee', 'annuitant', 'insured', 'policyholder'],
  // These do not say how the member is related, so they are no ground for an error.
  'not given': [
    '00',
    '21',
    'dependent',
    'dep',
    'disabled dependent',
    'member',
    'family member',
    'unspecified',
    'not specified',
    'unk',
  ],
};

const X12_TITLES: Record<string, string> = {
  '03': 'Parent',
  '04': 'Grandparent',
  '05': 'Grandchild',
  '06': 'Uncle or aunt',
  '07': 'Nephew or niece',
  '08': 'Cousin',
  '14': 'Brother or sister',
  '15': 'Ward',
  '25': 'Former spouse',
  '53': 'Life partner',
};

const fold = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, '');
const MEANINGS = new Map(
  (Object.keys(SPELLINGS) as Meaning[]).flatMap((meaning) =>
    [meaning, ...SPELLINGS[meaning]].map((spelling) => [fold(spelling), meaning] as const),
  ),
);

/** A spreadsheet makes 1 or 1.0 of 01. */
const withZero = (text: string): string =>
  /^\d\d?(\.0+)?$/.test(text) ? String(parseInt(text, 10)).padStart(2, '0') : text;

function meaningOf(text: string): Meaning | undefined {
  const words = text.replace(/^\d\d?\b(?=.*\p{L})/u, '');
  // "Child, adopted" and "Child (step)" are read from the end.
  const reversed = (): string =>
    words
      .split(/[,(/-]/)
      .reverse()
      .join('');
  return MEANINGS.get(fold(words)) ?? MEANINGS.get(fold(reversed()));
}

/** Null where the text names the enrollee. */
export function readRelationship(written: string): Pick<Member, 'relationship' | 'relationshipAsSent'> | null {
  const text = withZero(written.normalize('NFKC'));
  const meaning = saysNothing(text) || fold(text) === '' ? 'not given' : meaningOf(text);
  if (meaning === 'enrollee') return null;
  if (meaning === undefined) return { relationship: 'other', relationshipAsSent: X12_TITLES[text] ?? maskSsnsIn(text) };
  return { relationship: meaning === 'not given' ? null : meaning, relationshipAsSent: '' };
}
