import type { ReactNode } from 'react';
import { useBlocker } from 'react-router';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';

/** Asks before a long form is left with changes that are not saved. */
export function UnsavedWarning({ when }: { when: boolean }): ReactNode {
  const blocker = useBlocker(
    ({ currentLocation, nextLocation }) => when && currentLocation.pathname !== nextLocation.pathname,
  );
  if (blocker.state !== 'blocked') return null;
  return (
    <Dialog title="Leave without saving?" onClose={blocker.reset}>
      <p>Your changes to this form will be lost.</p>
      <div className="buttons">
        <Button look="primary" onClick={blocker.reset}>
          Stay
        </Button>
        <Button onClick={blocker.proceed}>Leave</Button>
      </div>
    </Dialog>
  );
}
