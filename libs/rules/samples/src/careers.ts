import { addDays, addMonths, firstDayOf, planYearOf, type Day, type Quarter } from '@cler/fehb';
import type { Directory } from './directory';
import { newEnrollment, type Enrollment, type EventContext } from './events';
import type { Enrollee, Population } from './population';
import type { Random } from './random';
import { FAULTLESS_EVENTS, STORIES } from './stories';
import type { SampleAction, Story, StoryContext, Submitted } from './story';

type Happening = Pick<Story, 'per10000' | 'event' | 'daysBefore'> | Story;

/** A fault that shows in the quarter. */
export interface Fault extends Submitted, Pick<StoryContext, 'age' | 'duration'> {
  story: Story;
}

export interface PositionInQuarter {
  /** As the files would have them with no fault. */
  enrollee: Enrollee;
  fault?: Fault;
  closingActions?: SampleAction[];
}

/** Longer than any fault lasts, so that each story begins with two sides that agree. */
const QUARTERS_BETWEEN_EVENTS = 8;
const EVENTS_IN_A_CAREER = 16;
const QUARTERS_IN_A_CAREER = EVENTS_IN_A_CAREER * QUARTERS_BETWEEN_EVENTS;
const USUAL_DAYS_BEFORE = [15, 84] as const;

const repeated = <Item>(item: Item, count: number): Item[] => Array<Item>(count).fill(item);
/** In quarters. Of a hundred faults, 93 are corrected once they are answered, and two last a year or more. */
const USUAL_DURATIONS = [...repeated(1, 93), ...repeated(2, 4), 3, 4, 6];

/** A draw past its end means that nothing happens. */
const BY_FREQUENCY = [...STORIES, ...FAULTLESS_EVENTS].flatMap((each: Happening) => repeated(each, each.per10000));
const DRAWS = 10_000 / QUARTERS_BETWEEN_EVENTS;

const IN_EVERY_SAMPLE = STORIES.filter(({ inEverySample }) => inEverySample);
/** A smaller sample has no room for one of each. */
const LEAST_FOR_EVERY_CODE = 500;
const USUAL_SHARE_WITH_A_FAULT = 0.055;

const isStory = (happening: Happening | undefined): happening is Story =>
  happening !== undefined && 'files' in happening;

/**
 * Works out any position's state in a quarter from the seed alone, by going through the events of its career so far.
 * So no quarter needs another's files, and memory is flat. Positions begin their careers in different quarters.
 *
 * The last positions are reserved: eight for each story that must be in every sample, one of which has it each quarter.
 */
export class Careers {
  private readonly time: number;
  private readonly asOf: Day;
  private readonly firstReserved: number;
  /** Below 1 by what the reserved positions add. */
  private readonly shareMissed: number;
  /** By quarters ago, then by days before. */
  private readonly days = Array.from({ length: QUARTERS_IN_A_CAREER }, () => new Map<number, Day>());

  constructor(
    size: number,
    quarter: Quarter,
    private readonly directory: Directory,
    private readonly population: Population,
    private readonly random: Random,
  ) {
    this.time = planYearOf(quarter) * 4 + Number(quarter.at(-1));
    this.asOf = firstDayOf(quarter);
    const shown = size >= LEAST_FOR_EVERY_CODE ? IN_EVERY_SAMPLE.length : 0;
    this.firstReserved = size - shown * QUARTERS_BETWEEN_EVENTS;
    this.shareMissed = (size - shown / USUAL_SHARE_WITH_A_FAULT) / this.firstReserved;
  }

  at(position: number): PositionInQuarter {
    const ofPosition = this.random.for(position);
    const reserved = IN_EVERY_SAMPLE[Math.floor((position - this.firstReserved) / QUARTERS_BETWEEN_EVENTS)];
    const time = this.time + (reserved ? position : ofPosition.below(QUARTERS_IN_A_CAREER));
    const [career, quartersIn] = [Math.floor(time / QUARTERS_IN_A_CAREER), time % QUARTERS_IN_A_CAREER];
    const ofCareer = ofPosition.for(career);

    let enrollment = this.firstEnrollment(career, this.contextOf(quartersIn, ofCareer), reserved !== undefined);
    for (let age = quartersIn - 1; age >= 0; age -= QUARTERS_BETWEEN_EVENTS) {
      const random = ofCareer.for(quartersIn - age);
      const happening = reserved ?? BY_FREQUENCY[random.below(DRAWS)];
      const isLatest = age < QUARTERS_BETWEEN_EVENTS;
      if (!happening?.event && !(isLatest && isStory(happening))) continue;
      const context = this.contextOf(age, random, happening.daysBefore);
      const before = enrollment;
      enrollment = happening.event?.(before, context) ?? before;
      if (!isLatest || !isStory(happening) || !(reserved ?? random.chance(this.shareMissed))) continue;
      const duration = reserved ? 1 : random.pick(happening.durations ?? USUAL_DURATIONS);
      if (age <= duration) return this.told(happening, position, [before, enrollment], { ...context, age, duration });
    }
    return { enrollee: this.population.enrolleeAt(position, enrollment) };
  }

  /** Only the largest files of a small sample can take records in error and still be accepted. */
  private firstEnrollment(career: number, context: EventContext, atLargest: boolean): Enrollment {
    const person = career * (EVENTS_IN_A_CAREER + 1);
    if (!atLargest) return newEnrollment(person, context);
    return { ...newEnrollment(person, context, this.directory.carriers[0]), office: this.directory.offices[0]! };
  }

  private told(
    story: Story,
    position: number,
    enrollments: [Enrollment, Enrollment],
    timing: EventContext & Pick<StoryContext, 'age' | 'duration'>,
  ): PositionInQuarter {
    const { population, asOf } = this;
    const { age, duration } = timing;
    const [before, after] = [
      population.enrolleeAt(position, enrollments[0]),
      population.enrolleeAt(position, enrollments[1]),
    ];
    if (before.knownBy !== 'ssn' || after.knownBy !== 'ssn') return { enrollee: after };
    const context = { ...timing, before, after, asOf, ssns: population.ssns };
    if (age === duration) return { enrollee: after, closingActions: story.closingActions?.(context) };
    const submitted = story.files(context);
    return { enrollee: after, fault: submitted ? { ...submitted, story, age, duration } : undefined };
  }

  private contextOf(
    quartersAgo: number,
    random: Random,
    daysBefore: Story['daysBefore'] = USUAL_DAYS_BEFORE,
  ): EventContext {
    const [least, most] = daysBefore;
    const before = least + random.below(most - least + 1);
    const known = this.days[quartersAgo]!;
    let day = known.get(before);
    if (!day) known.set(before, (day = addDays(addMonths(this.asOf, -3 * quartersAgo), -before)));
    return { day, random, directory: this.directory, names: this.population.names };
  }
}
