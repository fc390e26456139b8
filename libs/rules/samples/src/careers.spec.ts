import { addQuarters, firstDayOf, compactDay, type EnrollmentRecord } from '@cler/fehb';
import type { PositionInQuarter } from './careers';
import { FAULTLESS_EVENTS, STORIES } from './stories';
import { inventProgram } from './write-sample';

const ENROLLEES = 10_000;
const QUARTERS = Array.from({ length: 9 }, (_, later) => addQuarters('2026Q2', later));

/** By position, then by quarter. */
let careers: PositionInQuarter[][];

beforeAll(() => {
  const programs = QUARTERS.map((quarter) => inventProgram({ enrollees: ENROLLEES, seed: 5, quarter }));
  careers = Array.from({ length: ENROLLEES }, (_, position) => programs.map((each) => each.careers.at(position)));
});

const successive = () => careers.flatMap((career) => career.slice(1).map((now, at) => ({ last: career[at], now })));

it('has room for every event in the quarters between two', () => {
  const per10000 = [...STORIES, ...FAULTLESS_EVENTS].reduce((sum, each) => sum + each.per10000, 0);
  expect(per10000).toBeLessThanOrEqual(10_000 / 8);
});

it('tells every story', () => {
  const told = new Set(careers.flat().map(({ fault }) => fault?.story.name));
  expect(STORIES.map(({ name }) => name).filter((name) => !told.has(name))).toEqual([]);
});

it('begins a fault only after a quarter with none, and keeps it for as long as it says', () => {
  const broken = successive().filter(({ last: { fault: last }, now: { fault: now } }) => {
    if (now && now.age > 0) return last?.story !== now.story || last.age !== now.age - 1;
    // The code of a plan that ended two years ago is not kept.
    const goesOn = last && last.age < last.duration - 1 && !last.story.causes.includes('plan-ended');
    return now ? last : goesOn;
  });
  expect(broken).toEqual([]);
});

it('ends a salary advance after one quarter, and leaves a few faults for a year', () => {
  const faults = careers.flat().flatMap(({ fault }) => fault ?? []);
  expect(new Set(faults.filter(({ story }) => story.name === 'salary-advance').map(({ age }) => age))).toEqual(
    new Set([0]),
  );
  expect(faults.filter(({ age }) => age >= 3).length / faults.length).toBeCloseTo(0.04, 1.5);
});

it('leaves the side that missed an event with the record that it had', () => {
  const missed = successive().filter(({ now }) => now.fault?.age === 0 && now.fault.story.name === 'separated');
  const identify = ({ ssn, lastName, payrollOffice, effectiveDate }) => [ssn, lastName, payrollOffice, effectiveDate];
  expect(missed.length).toBeGreaterThan(100);
  expect(missed.map(({ now }) => identify(now.fault.lines[0].content as EnrollmentRecord))).toEqual(
    missed.map(({ last }) => identify(last.enrollee.carrierRecord)),
  );
});

it('dates a separation between the two quarters, and after the enrollment began', () => {
  const misdated = careers.flatMap((career) =>
    career.filter(({ fault }, at) => {
      if (fault?.story.name !== 'separated') return false;
      const [{ effectiveDate, enrollee }] = fault.actions;
      const first = addQuarters(QUARTERS[at], -fault.age);
      const isBetween = effectiveDate > firstDayOf(addQuarters(first, -1)) && effectiveDate < firstDayOf(first);
      return !isBetween || enrollee.carrierRecord.effectiveDate > compactDay(effectiveDate);
    }),
  );
  expect(misdated).toEqual([]);
});

it('follows leave without pay with a return to duty', () => {
  const ended = successive().filter(({ last, now }) => last.fault?.story.name === 'nonpay' && !now.fault);
  expect(new Set(ended.map(({ now }) => now.closingActions?.[0].noa))).toEqual(new Set(['292']));
});
