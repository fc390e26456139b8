import { addQuarters, firstDayOf, type Day, type Quarter } from '@cler/fehb';
import type { Dice } from './dice';
import type { Directory } from './directory';
import { ENROLLMENT_FAULTS } from './enrollment-faults';
import { IDENTITY_FAULTS } from './identity-faults';
import { stretchOf, type Enrollee, type Population } from './population';
import { RECORD_FAULTS } from './record-faults';
import type { Fault, Story } from './story';

const FAULTS = [...ENROLLMENT_FAULTS, ...IDENTITY_FAULTS, ...RECORD_FAULTS];
const DECK = FAULTS.flatMap((fault) => Array<Fault>(fault.per10000).fill(fault));
/** In quarters. Most faults are mended at once; some never seem to be. */
const DURATIONS = [1, 1, 1, 1, 1, 2, 2, 4, 12];
/** A smaller sample has no room for one of each. */
const LEAST_FOR_EVERY_FAULT = 500;

/** Decides who has which fault in a quarter. The last seats show one of each, so that no code is left to chance. */
export class FaultPlanner {
  private readonly firstShowSeat: number;
  private readonly share: number;
  /** By how many quarters ago. */
  private readonly firstDays: Day[];

  constructor(
    size: number,
    private readonly quarter: Quarter,
    private readonly directory: Directory,
    private readonly population: Population,
    private readonly dice: Dice,
  ) {
    const shown = size >= LEAST_FOR_EVERY_FAULT ? FAULTS.length : 0;
    this.firstShowSeat = size - shown;
    this.share = DECK.length / 10_000 - shown / size;
    this.firstDays = Array.from({ length: Math.max(...DURATIONS) }, (_, ago) => firstDayOf(addQuarters(quarter, -ago)));
  }

  at(seat: number): { enrollee: Enrollee; fault: string; story: Story | null } {
    const shown = seat >= this.firstShowSeat ? FAULTS[seat - this.firstShowSeat] : undefined;
    const enrollee = this.population.at(seat, shown !== undefined);
    const seatDice = this.dice.for(seat);
    const { number, quartersAgo } = stretchOf(this.quarter, seatDice.pick(DURATIONS), seatDice);
    const dice = seatDice.for(shown ? 0 : number);
    const fault = shown ?? (dice.chance(this.share) ? dice.pick(DECK) : undefined);
    if (!fault) return { enrollee, fault: '', story: null };
    const [asOf, since] = [this.firstDays[0]!, this.firstDays[quartersAgo]!];
    const { directory, population } = this;
    return {
      enrollee,
      fault: fault.name,
      story: fault.tell({ enrollee, directory, ssns: population.ssns, dice, asOf, since }),
    };
  }
}
