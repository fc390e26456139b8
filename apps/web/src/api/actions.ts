import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useNavigate } from 'react-router';
import { useNotices } from '../ui/notices';
import { queryClient } from './queries';

export interface Action<Result, Input = void> {
  run: (input: Input) => Promise<Result>;
  /** What to tell the person afterwards. */
  notice?: string | ((result: Result) => string);
  /** The page to go to afterwards. */
  leadsTo?: (result: Result) => string;
  /** Set where the action changes nothing that the page shows, or leaves the page by itself. */
  refreshes?: false;
  onDone?: (result: Result, input: Input) => unknown;
}

/** A change through the API. It is done once the page shows its effect. */
export function useAction<Result, Input = void>({
  run,
  notice,
  leadsTo,
  refreshes,
  onDone,
}: Action<Result, Input>): UseMutationResult<Result, Error, Input> {
  const { tell } = useNotices();
  const navigate = useNavigate();
  return useMutation({
    mutationFn: (input: Input) => run(input),
    onSuccess: async (result, input) => {
      if (leadsTo) await navigate(leadsTo(result));
      else if (refreshes !== false) await queryClient.invalidateQueries();
      await onDone?.(result, input);
      if (notice) tell(typeof notice === 'string' ? notice : notice(result));
    },
  });
}
