import type { ReactNode } from 'react';
import { answerOf, api, type View } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { capitalized, formatDay } from '../../text/format';
import { ActionButton } from '../../ui/action-button';
import { Card } from '../../ui/page';
import { ACTIONS, Table } from '../../ui/table';

type Entry = View<'Diagnosis'>['history'][number];

const SET_ASIDE: Entry['fate'][] = ['cancelled', 'replaced', 'left-out', 'undone'];

/** The enrollee's personnel actions, and what is left of each once cancellations and corrections are applied. */
export function NetHistory({ history, asOf }: { history: Entry[]; asOf: string }): ReactNode {
  const { me, actsAs } = useAppData();
  if (history.length === 0) return null;
  return (
    <Card title="Personnel actions, netted">
      <Table<Entry>
        caption="Personnel actions"
        rows={history}
        columns={[
          { title: 'Effective', cell: ({ net, sent }) => <time>{formatDay((net ?? sent).effectiveDate)}</time> },
          {
            title: 'Action',
            cell: ({ title, net, sent, fate }) => (
              <>
                {SET_ASIDE.includes(fate) ? <s>{capitalized(title)}</s> : capitalized(title)}
                <small>{particularsOf(net ?? sent)}</small>
              </>
            ),
          },
          {
            title: 'After netting',
            cell: ({ note, afterAsOf }) => (
              <>
                {capitalized(note) || 'Stands'}
                {afterAsOf && <small>It is after the as-of date, {formatDay(asOf)}, so it gives no cause yet.</small>}
              </>
            ),
          },
          actsAs('payroll', 'admin') &&
            history.some(canBeMarked) && {
              ...ACTIONS,
              cell: (entry) =>
                canBeMarked(entry) && [entry.officeId, null].includes(me.org) && <KeepButton {...entry} />,
            },
        ]}
      />
    </Card>
  );
}

/** Keeping changes nothing for an action that netting leaves alone. */
const canBeMarked = ({ keep, fate }: Entry): boolean => keep || !['stands', 'left-out', 'replaced'].includes(fate);

function KeepButton({ id, keep }: Entry): ReactNode {
  return (
    <ActionButton
      look="link"
      run={() => answerOf(api.PUT('/personnel-actions/{id}/keep', { params: { path: { id } }, body: { keep: !keep } }))}
      notice={keep ? 'The action is netted again.' : 'The action is kept out of netting.'}
    >
      {keep ? 'Net it again' : 'Keep as sent'}
    </ActionButton>
  );
}

function particularsOf(action: Entry['sent']): string {
  const {
    noa,
    nteDate,
    remarks,
    gainingOffice,
    agency,
    poi,
    enrollmentCode,
    authority,
    specialEmployeeCode,
    rejectMessage,
  } = action;
  const parts = [
    nteDate && `not to exceed ${formatDay(nteDate)}`,
    remarks.length > 0 && `${noa === 'TIME' ? 'edit codes' : 'remarks'} ${remarks.join(', ')}`,
    gainingOffice && `gaining office ${gainingOffice}`,
    agency && `agency ${agency}`,
    poi && `POI ${poi}`,
    enrollmentCode && `enrollment code ${enrollmentCode}`,
    authority && `authority ${authority}`,
    specialEmployeeCode && `special employee code ${specialEmployeeCode}`,
    rejectMessage && `rejected by payroll: ${rejectMessage}`,
  ];
  return capitalized(parts.filter(Boolean).join(', '));
}
