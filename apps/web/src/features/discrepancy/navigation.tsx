import type { ReactNode } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { address, answerOf, api } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { OWED, type State } from '../../text/words';
import { LinkButton } from '../../ui/button';
import type { Queue } from '../worklist/queue';
import type { TypedAnswer } from './answer-fields';
import type { DiscrepancyDetail, DiscrepancyProps } from './discrepancy-detail';

/** Kept in the browser's history entry, and handed on to a form's page and back. */
export interface NavigationState {
  queue?: Queue;
  /** Set by "Save and next", so that the keyboard stays in the answer. */
  isAnswering?: boolean;
  /** What was typed before leaving to fill in a form. */
  answer?: TypedAnswer;
}

export function useNavigationState(): NavigationState {
  return (useLocation().state as NavigationState | null) ?? {};
}

export function useWorklistAddress({ quarter }: DiscrepancyDetail): string {
  const { queue } = useNavigationState();
  return queue ? `/discrepancies${queue.search}` : address('/discrepancies', { quarter });
}

/** Goes to the next discrepancy that waits for this person, or else back to the worklist. Says whether there was one. */
export function useGoToNext(discrepancy: DiscrepancyDetail): () => Promise<boolean> {
  const { me } = useAppData();
  const { queue } = useNavigationState();
  const navigate = useNavigate();
  const worklist = useWorklistAddress(discrepancy);
  const firstOwed = async (): Promise<number | undefined> => {
    const org = me.org ?? undefined;
    const [state, party] = me.role === 'carrier' ? [OWED.carrier, { carrier: org }] : [OWED.payroll, { office: org }];
    const query = { quarter: discrepancy.quarter, state: state.split(',') as State[], ...party, pageSize: 1 };
    return (await answerOf(api.GET('/discrepancies', { params: { query } }))).items[0]?.id;
  };
  return async () => {
    const place = queue?.entries.findIndex(({ id }) => id === discrepancy.id) ?? -1;
    const entries = queue?.entries.map((entry, index) => (index === place ? { ...entry, isOwed: false } : entry));
    // The answer is saved by now, so a failure to find the next must not look like a failure to save.
    const next = entries ? entries.slice(place + 1).find(({ isOwed }) => isOwed)?.id : await firstOwed().catch(() => 0);
    const state = { queue: queue && { ...queue, entries }, isAnswering: true };
    await (next ? navigate(`/discrepancies/${next}`, { state }) : navigate(worklist));
    return Boolean(next);
  };
}

export function Stepper({ discrepancy }: DiscrepancyProps): ReactNode {
  const { queue } = useNavigationState();
  const place = queue?.entries.findIndex(({ id }) => id === discrepancy.id) ?? -1;
  if (!queue || place < 0) return null;
  const link = (label: string, entry: Queue['entries'][number] | undefined): ReactNode =>
    entry && (
      <LinkButton to={`/discrepancies/${entry.id}`} state={{ queue }}>
        {label}
      </LinkButton>
    );
  return (
    <>
      <span className="quiet">
        {place + 1} of {queue.entries.length} on the page
      </span>
      {link('Previous', queue.entries[place - 1])}
      {link('Next', queue.entries[place + 1])}
    </>
  );
}
