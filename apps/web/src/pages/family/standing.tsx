import type { ReactNode } from 'react';
import { apiAddress } from '../../api/client';
import { formatDay, formatQuarter } from '../../text/format';
import { Alert } from '../../ui/alert';
import { Download } from '../../ui/button';
import { Card } from '../../ui/page';
import { Due } from '../../ui/values';
import { Steps, type ReviewProps } from './moves';

const DECIDERS = { office: 'The office', carrier: 'The carrier', opm: 'OPM' };

function summaryOf(review: ReviewProps['review']): string {
  const { state, proofReceivedOn, decidedBy, effectiveOn, upheldOn, removalSentOn, found, foundIn, hold } = review;
  if (state === 'open') return 'Verify the member, or ask the enrollee for proof. Coverage continues meanwhile.';
  if (state === 'proof-requested') {
    return proofReceivedOn
      ? `An answer came on ${formatDay(proofReceivedOn)}, and waits to be judged.`
      : 'Proof is requested. Coverage continues meanwhile.';
  }
  if (!decidedBy) return `The error was last found in ${formatQuarter(foundIn)}. Nobody was removed.`;
  if (!effectiveOn) return `${DECIDERS[decidedBy]} has verified the member.`;
  return [
    `${DECIDERS[decidedBy]} decided that this member's coverage ends on ${formatDay(effectiveOn)}.`,
    upheldOn && `That was upheld on ${formatDay(upheldOn)}.`,
    removalSentOn
      ? `The carrier was sent the removal on ${formatDay(removalSentOn)}.`
      : !hold && 'The removal waits for a corrective-action file.',
    !found && "The carrier's latest files no longer show the error.",
  ]
    .filter(Boolean)
    .join(' ');
}

/** Where a review stands, and what can be done next. */
export function Standing({ review }: ReviewProps): ReactNode {
  const { id, state, dueOn, deadlines, hold, reinstateFrom, removalBar, decidedBy } = review;
  const running = deadlines.findLast(({ day }) => day === dueOn);
  const letter = (state !== 'closed' || decidedBy) && (
    <Download look="link" href={apiAddress(`/family-reviews/${id}/letter.pdf`)}>
      Draft the letter
    </Download>
  );
  return (
    <Card title="Where it stands" actions={state !== 'open' && letter}>
      <p>{summaryOf(review)}</p>
      {hold && <Alert tone="warning">The removal is held. {hold}</Alert>}
      {reinstateFrom && <Alert tone="info">A reinstatement waits for the carrier's next corrective-action file.</Alert>}
      {running && (
        <p>
          {running.title}: <Due day={running.day} />
        </p>
      )}
      {removalBar && !running && <p className="hint">{removalBar}</p>}
      <Steps review={review} />
    </Card>
  );
}
