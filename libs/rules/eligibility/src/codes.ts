/** Errors (1xx) and warnings (2xx) on a family member, but for 281, which is the enrollee's. */
export const FAMILY_CODES = {
  181: 'Child is over 26 and not disabled',
  182: 'Member of a Self Only enrollment',
  183: 'One of several members of a Self Plus One enrollment',
  184: 'One of several spouses',
  185: 'Also covered as an enrollee, or under another enrollment',
  186: 'Relationship is not eligible',
  187: "Carrier's file has no such enrollee",
  281: 'Family coverage with no member',
  282: 'Child turns 26 soon, or just has',
  283: 'No relationship, or a child with no date of birth',
} as const;
export type FamilyCode = keyof typeof FAMILY_CODES;
