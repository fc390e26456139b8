import { carrierChange, codeChange, transfer, turnover, type LifeEvent } from '../events';
import type { Story } from '../story';
import { ELECTION_STORIES } from './elections';
import { EMPLOYMENT_STORIES } from './employment';
import { IDENTITY_STORIES } from './identity';
import { RECORD_STORIES } from './records';

export const STORIES: Story[] = [...EMPLOYMENT_STORIES, ...ELECTION_STORIES, ...IDENTITY_STORIES, ...RECORD_STORIES];

/** The events that both sides record in time. */
export const FAULTLESS_EVENTS: { per10000: number; event: LifeEvent }[] = [
  { per10000: 50, event: turnover },
  { per10000: 150, event: codeChange },
  { per10000: 15, event: carrierChange },
  { per10000: 15, event: transfer },
];
