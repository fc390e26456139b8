import type { ReactNode } from 'react';
import type { View } from '../../api/client';
import { Tag } from '../../ui/values';

const STATES = {
  current: ['Current', 'good'],
  grace: ['In grace', 'attention'],
  held: ['Held', 'waiting'],
  delinquent: ['Delinquent', 'bad'],
  referred: ['Due for referral', 'bad'],
  paid: ['Paid', 'quiet'],
  'written-off': ['Written off', 'quiet'],
} as const;

export function DebtState({ of }: { of: View<'Debt'>['state'] }): ReactNode {
  const [words, tone] = STATES[of];
  return <Tag tone={tone}>{words}</Tag>;
}
