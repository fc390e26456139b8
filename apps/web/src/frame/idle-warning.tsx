import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { answerOf, api } from '../api/client';
import { IN_BACKGROUND } from '../api/queries';
import { ActionButton } from '../ui/action-button';
import { Dialog } from '../ui/dialog';
import { useNotices } from '../ui/notices';
import { SignOut } from './header';
import { useAppData } from './app-data';

const WARNING_SECONDS = 120;
const RECHECK_SECONDS = 5;

/** The server keeps the time, because work in another tab puts the limit off too. */
export function IdleWarning(): ReactNode {
  const { me } = useAppData();
  const { warn } = useNotices();
  const [cannotExtend, setCannotExtend] = useState(false);
  const margin = Math.min(WARNING_SECONDS, me.idleMinutes * 30);
  const { data: left } = useQuery({
    queryKey: ['seconds-left'],
    queryFn: async () => (await answerOf(api.GET('/session', { headers: IN_BACKGROUND }))).secondsLeft,
    refetchInterval: ({ state }) => Math.max((state.data ?? 0) - margin, RECHECK_SECONDS) * 1000,
    refetchIntervalInBackground: true,
    refetchOnWindowFocus: true,
  });
  if (typeof left !== 'number' || left > margin || cannotExtend) return null;
  return (
    <Dialog title="Are you still there?">
      <p>You will be signed out in {left} seconds, to protect enrollee data. What you have not saved will be lost.</p>
      <div className="buttons">
        <ActionButton
          look="primary"
          run={() => answerOf(api.GET('/session'))}
          onDone={({ secondsLeft }) => {
            if ((secondsLeft ?? 0) > margin) return;
            setCannotExtend(true);
            warn('This session has reached its longest life. Save your work now, and sign in again.');
          }}
        >
          Stay signed in
        </ActionButton>
        <SignOut />
      </div>
    </Dialog>
  );
}
