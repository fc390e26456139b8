import type { ReactNode } from 'react';
import { answerOf, api, type Input, type View } from '../../api/client';
import { showLatestOnConflict } from '../../features/discrepancy/discrepancy-detail';
import { useAppData } from '../../frame/app-data';
import { CheckField, DayField, LongTextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import type { Looks } from '../../ui/button';
import { DialogButton } from '../../ui/dialog';

export interface ReviewProps {
  review: View<'FamilyReview'>;
}

export type Move = Input<'FamilyReviewDecision'>['move'];

interface Question {
  label: string;
  about?: string;
  /** The label of its day, and whether that is today at first. */
  day?: [label: string, isToday: boolean];
  note?: string;
}

const QUESTIONS: Record<Move, Question> = {
  'request-proof': {
    label: 'Request proof',
    about: 'The enrollee has 60 days from the date of the letter. CLER drafts the letter, and you send it.',
    day: ['Date of the letter', true],
  },
  'receive-proof': {
    label: "Record the enrollee's answer",
    about: 'Attach any proof, and then decide. A removal that has not been sent is stopped, and must be decided again.',
    day: ['Received on', true],
  },
  verify: {
    label: 'Verify the member',
    about: 'The member stays covered, and is not asked about again unless the facts change.',
    note: 'What shows that the member is eligible',
  },
  'decide-removal': {
    label: 'Decide on removal',
    about:
      'From tomorrow, the removal goes to the carrier in a corrective-action file. The enrollee and the other members stay covered. Send the enrollee the letter today.',
    day: ['Last day of coverage', false],
    note: 'Why',
  },
  'extend-proof': { label: 'Extend the time for proof', day: ['New last day', false] },
  'request-reconsideration': {
    label: 'Record a request for reconsideration',
    about: 'The answer is due 30 days after the request was received. A removal that has not been sent waits for it.',
    day: ['Received on', true],
  },
  uphold: { label: 'Uphold the removal', about: 'This answer is final. Send the enrollee the letter.', note: 'Why' },
  reverse: {
    label: 'Reverse the removal',
    about:
      'The member is verified. If the carrier has the removal already, it is told to restore the coverage without a break.',
    note: 'What shows that the member is eligible',
  },
  'extend-reconsideration': { label: 'Extend the time to ask for reconsideration', day: ['New last day', false] },
  'withdraw-removal': {
    label: 'Withdraw the decision',
    about: 'The removal is not sent, and the review waits for a decision again.',
    note: 'Why',
  },
  reopen: { label: 'Withdraw the verification', about: 'The review is open again.', note: 'Why' },
  note: { label: 'Add a note', note: 'Note' },
};

/** The steps that this person can take now, the usual one first. */
export function Steps({ review }: ReviewProps): ReactNode {
  const isAnswered = (move: string): boolean =>
    move === 'receive-proof' && review.state === 'proof-requested' && review.proofReceivedOn !== null;
  const moves = (Object.keys(QUESTIONS) as Move[]).filter(
    (move) => move !== 'note' && review.moves.includes(move) && !isAnswered(move),
  );
  return (
    <div className="buttons">
      {moves.map((move) => (
        <MoveButton key={move} review={review} move={move} look={move === 'request-proof' ? 'primary' : 'plain'} />
      ))}
    </div>
  );
}

export function MoveButton({ review, move, look }: ReviewProps & Looks & { move: Move }): ReactNode {
  const { label } = QUESTIONS[move];
  return (
    <DialogButton look={look} label={label} title={label}>
      <MoveForm review={review} move={move} />
    </DialogButton>
  );
}

function MoveForm({ review: { id, version }, move }: ReviewProps & { move: Move }): ReactNode {
  const { today } = useAppData().calendar;
  const { label, about, day, note = 'Note, if any' } = QUESTIONS[move];
  const form = useForm(
    { day: day?.[1] ? today : '', note: '', isFraud: false },
    {
      run: (values) => {
        const body = { ...values, move, day: values.day || undefined, version: move === 'note' ? undefined : version };
        return answerOf(api.POST('/family-reviews/{id}/moves', { params: { path: { id } }, body })).catch(
          showLatestOnConflict,
        );
      },
      notice: 'It is recorded.',
    },
  );
  return (
    <Form form={form} submit={label}>
      {about && <p>{about}</p>}
      {day && <DayField name="day" label={day[0]} />}
      {move === 'decide-removal' && (
        <CheckField name="isFraud" label="It is for fraud or intentional misrepresentation, and may reach back" />
      )}
      <LongTextField
        name="note"
        label={note}
        hint="The office, the carrier and OPM read it. It is not in the letter."
      />
    </Form>
  );
}
