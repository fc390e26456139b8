import type { Day } from '@cler/fehb';
import { DateTime } from 'luxon';

/** The business clock. Lifetimes of tokens and sign-ins, and retries, use the real one. */
export class Clock {
  private offset: number | null = null;
  private readonly lastWritten = new Map<string, { minute: number; text: string }>();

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

  today(): Day {
    return this.dayOf(this.now());
  }

  /** HHMM */
  timeOfDay(): string {
    return this.write(this.now(), 'HHmm');
  }

  dayOf(instant: Date): Day {
    return this.write(instant, 'yyyy-MM-dd');
  }

  /** The instant at which an hour of that day begins. */
  startOf(day: Day, hour = 0): Date {
    return DateTime.fromISO(day, { zone: this.timeZone }).set({ hour }).toJSDate();
  }

  /** "December 19, 2026, 4:05 PM EST" */
  format(instant: Date): string {
    return this.write(instant, 'MMMM d, yyyy, h:mm a ZZZZ');
  }

  /** Time zones are slow, and nearly every instant that is asked about is in the present minute. */
  private write(instant: Date, pattern: string): string {
    const minute = Math.floor(instant.getTime() / 60_000);
    const last = this.lastWritten.get(pattern);
    if (last?.minute === minute) return last.text;
    const text = DateTime.fromJSDate(instant, { zone: this.timeZone }).setLocale('en-US').toFormat(pattern);
    this.lastWritten.set(pattern, { minute, text });
    return text;
  }
}
