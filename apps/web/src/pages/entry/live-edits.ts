import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { answerOf, api, Refused, type Input, type Problem, type View } from '../../api/client';
import { centsOf } from '../../inputs/dollars';
import { withoutWrapper } from '../../inputs/use-form';
import type { FieldName } from '../../text/record-fields';

export type Typed = Record<Exclude<FieldName, 'payrollOffice'>, string>;

const TYPING_PAUSE_MS = 300;

export function recordOf(typed: Typed): Input<'TypedRecord'> {
  return { ...typed, amount: centsOf('amount', typed.amount) };
}

interface Edits {
  /** Undefined until there is something to check. */
  faults?: View<'Faults'>['faults'];
  /** What would keep the record from being saved at all. */
  problems: Problem[];
}

/** The server's edits on a record, whenever the typing pauses. */
export function useLiveEdits(batch: number, typed: Typed | undefined, replaces?: number): Edits {
  const [settled, setSettled] = useState(typed);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(typed), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  const { data, error } = useQuery({
    queryKey: ['edits', batch, settled, replaces],
    queryFn: async () => {
      if (!settled) return null;
      const body = { fields: recordOf(settled), replaces };
      return answerOf(api.POST('/entry-batches/{id}/checks', { params: { path: { id: batch } }, body }));
    },
    placeholderData: keepPreviousData,
  });
  if (!typed) return { problems: [] };
  return { faults: data?.faults, problems: error instanceof Refused ? error.problems.map(withoutWrapper) : [] };
}
