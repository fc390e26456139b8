import { addQuarters, firstDayOf, type Day, type Quarter } from '@cler/fehb';
import type { Random } from './random';
import type { Directory } from './directory';
import { ENROLLMENT_FAULTS } from './enrollment-faults';
import { IDENTITY_FAULTS } from './identity-faults';
import { stretchOf, type Enrollee, type Population } from './population';
import { RECORD_FAULTS } from './record-faults';
import type { Fault, Story } from './story';

const FAULTS = [...ENROLLMENT_FAULTS, ...IDENTITY_FAULTS, ...RECORD_FAULTS];
const BY_WEIGHT = FAULTS.flatMap((fault) => Array<Fault>(fault.per10000).fill(fault));
/** In quarters. Most faults are mended at once; some never seem to be. */
const DURATIONS = [1, 1, 1, 1, 1, 2, 2, 4, 12];
/** A smaller sample has no room for one of each. */
const LEAST_FOR_EVERY_FAULT = 500;

/** Decides who has which fault in a quarter. The last positions show one of each, so that no code is left to chance. */
export class FaultPlanner {
  private readonly firstShown: number;
  private readonly share: number;
  /** By how many quarters ago. */
  private readonly firstDays: Day[];

  constructor(
    size: number,
    private readonly quarter: Quarter,
    private readonly directory: Directory,
    private readonly population: Population,
    private readonly random: Random,
  ) {
    const shown = size >= LEAST_FOR_EVERY_FAULT ? FAULTS.length : 0;
    this.firstShown = size - shown;
    this.share = BY_WEIGHT.length / 10_000 - shown / size;
    this.firstDays = Array.from({ length: Math.max(...DURATIONS) }, (_, ago) => firstDayOf(addQuarters(quarter, -ago)));
  }

  at(position: number): { enrollee: Enrollee; fault: string; story: Story | null } {
    const shown = position >= this.firstShown ? FAULTS[position - this.firstShown] : undefined;
    const enrollee = this.population.at(position, shown !== undefined);
    const ofPosition = this.random.for(position);
    const { number, quartersAgo } = stretchOf(this.quarter, ofPosition.pick(DURATIONS), ofPosition);
    const random = ofPosition.for(shown ? 0 : number);
    const fault = shown ?? (random.chance(this.share) ? random.pick(BY_WEIGHT) : undefined);
    if (!fault) return { enrollee, fault: '', story: null };
    const [asOf, since] = [this.firstDays[0]!, this.firstDays[quartersAgo]!];
    const { directory, population } = this;
    return {
      enrollee,
      fault: fault.name,
      story: fault.tell({ enrollee, directory, ssns: population.ssns, random, asOf, since }),
    };
  }
}
