import type { ReactNode } from 'react';
import { address, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { waitingFor } from '../../features/worklist/filters';
import { useAppData } from '../../frame/app-data';
import { countOf, countOfDiscrepancies, formatDay } from '../../text/format';
import { LinkButton } from '../../ui/button';
import { Card } from '../../ui/page';
import { Due, Tag } from '../../ui/values';
import type { Steps } from './timeline';

interface Props {
  steps: Steps;
  overview: View<'QuarterOverview'>;
  progress: View<'Standing'>[];
}

/** What an office or a carrier owes in a quarter. */
export function ToDoList({ steps, overview: { quarter, owed, reconciledAt }, progress }: Props): ReactNode {
  const { me, calendar } = useAppData();
  const dayOf = (letter: string): string => steps.find(({ step }) => step === letter)?.day ?? '';
  const { hasFile, typedRecords } = { ...progress.find(({ id }) => id === me.org) };
  const reviews = useGet('/quarters/{quarter}/family', { path: { quarter } }).data?.byState;
  const unsettled = ['open', 'proof-requested', 'reconsideration'].reduce(
    (sum, state) => sum + (reviews?.[state] ?? 0),
    0,
  );
  const isOffice = me.role === 'payroll';
  const worklist = address('/discrepancies', { quarter, ...waitingFor(me) });
  return (
    <Card title="What you owe">
      <ul className="to-do-list">
        {me.pois ? null : hasFile ? (
          <ToDoItem tag={<Tag tone="good">Done</Tag>} title="Your enrollment file is accepted">
            <LinkButton to={address('/transmissions', { quarter })}>See your files</LinkButton>
          </ToDoItem>
        ) : calendar.today > dayOf('D') ? (
          <ToDoItem
            tag={<Tag tone="bad">Missed</Tag>}
            title={`No file of yours was accepted by the cut-off, ${formatDay(dayOf('D'))}`}
          />
        ) : (
          <ToDoItem
            title={`Send your enrollment file${typedRecords ? ': records entered online do not count as one' : ''}`}
            due={dayOf('B')}
          >
            <LinkButton look="primary" to="/transmissions">
              Send a file
            </LinkButton>
          </ToDoItem>
        )}
        {owed > 0 ? (
          <ToDoItem
            title={isOffice ? `Answer ${countOfDiscrepancies(owed)}` : `Confirm ${countOf(owed, 'corrective action')}`}
            due={dayOf(isOffice ? 'H' : 'K')}
          >
            <LinkButton look="primary" to={worklist}>
              Open the worklist
            </LinkButton>
          </ToDoItem>
        ) : reconciledAt ? (
          <ToDoItem tag={<Tag tone="good">Done</Tag>} title="No discrepancy waits for your answer" />
        ) : (
          <ToDoItem tag={<Tag>Later</Tag>} title={`Discrepancies will be ready by ${formatDay(dayOf('F'))}`} />
        )}
        {unsettled > 0 && (
          <ToDoItem title={`Review ${countOf(unsettled, 'family member')}`}>
            <LinkButton to="/discrepancies/family">Open the reviews</LinkButton>
          </ToDoItem>
        )}
      </ul>
    </Card>
  );
}

interface ToDoItemProps {
  title: string;
  tag?: ReactNode;
  due?: string;
  children?: ReactNode;
}

function ToDoItem({ title, tag = <Tag tone="attention">To do</Tag>, due, children }: ToDoItemProps): ReactNode {
  return (
    <li>
      <span>{tag}</span>
      <div>
        <strong>{title}</strong>
        {due && (
          <div className="quiet">
            Due <Due day={due} />
          </div>
        )}
      </div>
      {children}
    </li>
  );
}
