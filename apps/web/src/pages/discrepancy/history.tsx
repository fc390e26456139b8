import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { formatQuarter } from '../../text/format';
import { DialogButton } from '../../ui/dialog';
import { Card } from '../../ui/page';
import { Codes, Status, When } from '../../ui/values';
import type { DiscrepancyDetail, DiscrepancyProps } from '../../features/discrepancy/discrepancy-detail';
import { NoteForm } from './other-moves';

export function History({ discrepancy }: DiscrepancyProps): ReactNode {
  const addNote = discrepancy.moves.includes('note') && (
    <DialogButton look="link" label="Add a note" title="Add a note">
      <NoteForm
        discrepancy={discrepancy}
        route="notes"
        label="Note"
        submit="Add the note"
        notice="The note is added."
      />
    </DialogButton>
  );
  return (
    <Card title="History" actions={addNote}>
      <ol className="history">
        {discrepancy.lastQuarter && <LastQuarter {...discrepancy.lastQuarter} />}
        {discrepancy.history.map(({ title, at, actor, codes, note }, index) => (
          <li key={index}>
            <strong>{title}</strong>{' '}
            <small>
              <When at={at} />, {actor}
            </small>
            <Codes codes={codes} />
            {note && <q className="written">{note}</q>}
          </li>
        ))}
        {discrepancy.history.length === 0 && <li className="quiet">Nobody has acted on it in this quarter.</li>}
      </ol>
    </Card>
  );
}

function LastQuarter({
  id,
  quarter,
  state,
  reason,
  action,
  response,
  officeNote,
}: NonNullable<DiscrepancyDetail['lastQuarter']>): ReactNode {
  return (
    <li>
      <strong>Also discrepant in {formatQuarter(quarter)}</strong> <Status of={state} />{' '}
      {id && <Link to={`/discrepancies/${id}`}>No. {id}</Link>}
      <Codes codes={[reason, action, response]} />
      {officeNote && <q className="written">{officeNote}</q>}
    </li>
  );
}
