import type { Quarter, Reference } from '@cler/fehb';
import { IntList } from '@cler/matching';
import { dayNumberOf } from '../age-limit';
import { loadBlocks, type CarrierFiles } from './carrier-files';
import { EnrolleeFinder } from './enrollee-finder';
import { Enrollees } from './enrollees';

export const NOT_CHECKED_REASONS = {
  'no-members': 'sent no members',
  'no-enrollment-file': 'no enrollment file in force',
} as const;
export type NotChecked = keyof typeof NOT_CHECKED_REASONS;

/** A carrier's enrollees, and its covered members in the order of their blocks. */
export interface LinkedCarrier {
  input: CarrierFiles;
  notChecked: NotChecked | null;
  enrollees: Enrollees;
  /** Households are numbered as their enrollees are. Those with none come last. */
  householdCount: number;
  /** See `EnrolleeFinder.repeats`. */
  repeats: Map<number, number>;
  memberHouseholds: Int32Array;
  memberSsns: Int32Array;
}

export async function linkCarrier(input: CarrierFiles, quarter: Quarter, reference: Reference): Promise<LinkedCarrier> {
  const blocks = await loadBlocks(input);
  // A missing file must not look like missing enrollees.
  const notChecked = blocks.length === 0 ? 'no-members' : input.files.length === 0 ? 'no-enrollment-file' : null;
  const enrollees = new Enrollees(quarter, reference);
  const finder = new EnrolleeFinder(enrollees, blocks);
  const [households, ssns] = [new IntList(), new IntList()];
  await enrollees.read(input.files, notChecked ? null : finder.noteOtherIds);
  if (!notChecked) {
    finder.indexSsns();
    const asOf = dayNumberOf(enrollees.asOf);
    for (const block of blocks) {
      while (block.row.next(asOf)) {
        households.push(finder.householdOf(block));
        ssns.push(block.row.ssn);
      }
    }
  }
  const { households: householdCount, repeats } = finder;
  return {
    input,
    notChecked,
    enrollees,
    householdCount,
    repeats,
    memberHouseholds: households.view(),
    memberSsns: ssns.view(),
  };
}
