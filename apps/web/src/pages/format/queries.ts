import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { answerOf, api, type View } from '../../api/client';
import type { Sample, SampleChoice, SavedFormat } from '../../features/transmissions/format-fields';

const TYPING_PAUSE_MS = 400;
/** A sample does not change, and every reading of it is audited. */
const ASKED_ONCE = { staleTime: 'static' } as const;

/** The value once typing has paused. */
export function useSettled<Value extends string | number | null | undefined>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

/** `length` cuts a file that has no line breaks into records. */
export function useSample(id: string, choice: SampleChoice, length?: number): UseQueryResult<Sample> {
  return useQuery({
    ...ASKED_ONCE,
    queryKey: ['sample', id, choice, length],
    queryFn: () =>
      answerOf(api.POST('/submitters/{id}/format/readings', { params: { path: { id } }, body: { ...choice, length } })),
    placeholderData: keepPreviousData,
  });
}

export interface Previewing {
  query: UseQueryResult<View<'FormatPreview'>>;
  /** Whether the answer is that to the format as it now stands. */
  isCurrent: boolean;
}

export function usePreview(id: string, choice: SampleChoice, format: SavedFormat): Previewing {
  const json = JSON.stringify(format);
  const settled = useSettled(json);
  const query = useQuery({
    ...ASKED_ONCE,
    queryKey: ['preview', id, choice, settled],
    queryFn: () =>
      answerOf(
        api.POST('/submitters/{id}/format/previews', {
          params: { path: { id } },
          body: { ...choice, layout: JSON.parse(settled) as Record<string, unknown> },
        }),
      ),
    placeholderData: keepPreviousData,
  });
  return { query, isCurrent: settled === json && !query.isFetching };
}
