import type { Day } from '@cler/fehb';
import { DateTime } from 'luxon';

/** The business clock. Lifetimes of tokens and sign-ins, and retries, use the real one. */
export class Clock {
  private offset: number | null = null;
  private lastAsked = { minute: NaN, day: '' };

  constructor(readonly timeZone: string) {}

  get isRehearsal(): boolean {
    return this.offset !== null;
  }

  /** The clock runs on from this ISO instant. One with no offset is in the clock's own zone. */
  setTo(instant: string): void {
    this.offset = DateTime.fromISO(instant, { zone: this.timeZone }).toMillis() - Date.now();
  }

  now(): Date {
    return new Date(Date.now() + (this.offset ?? 0));
  }

  /** Most requests ask, and time zones are slow, so it is worked out once a minute. */
  today(): Day {
    const now = this.now();
    const minute = Math.floor(now.getTime() / 60_000);
    if (minute !== this.lastAsked.minute) this.lastAsked = { minute, day: this.dayOf(now) };
    return this.lastAsked.day;
  }

  /** HHMM */
  timeOfDay(): string {
    return this.local(this.now()).toFormat('HHmm');
  }

  dayOf(instant: Date): Day {
    return this.local(instant).toFormat('yyyy-MM-dd');
  }

  /** The instant at which an hour of that day begins. */
  startOf(day: Day, hour = 0): Date {
    return DateTime.fromISO(day, { zone: this.timeZone }).set({ hour }).toJSDate();
  }

  /** "December 19, 2026, 4:05 PM EST" */
  format(instant: Date): string {
    return this.local(instant).toFormat('MMMM d, yyyy, h:mm a ZZZZ');
  }

  private local(instant: Date): DateTime {
    return DateTime.fromJSDate(instant, { zone: this.timeZone }).setLocale('en-US');
  }
}
