import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { LinkButton } from '../../ui/button';
import { Loaded } from '../../ui/loaded';
import { Card } from '../../ui/page';
import type { Hit } from '../enrollees/record-list';
import { PeriodsTable } from './periods-table';

/** An enrollee's pay periods, for those who see an office that the records name. */
export function EnrolleePremiums({ records }: { records: Hit[] }): ReactNode {
  const { me, isStaff } = useAppData();
  const isOurs = ({ side, submitterId, fields }: Hit): boolean =>
    side === 'payroll'
      ? isStaff || [me.org, ...me.sight].includes(submitterId)
      : isStaff || me.sight.includes(fields?.payrollOffice ?? '');
  const ours = records.filter((record) => record.fields && isOurs(record));
  const { transmissionId, line } = ours.find(({ side }) => side === 'payroll') ?? ours[0] ?? {};
  if (me.role === 'carrier' || !transmissionId || !line) return null;
  return <Offices path={{ transmission: transmissionId, line }} />;
}

function Offices({ path }: { path: { transmission: number; line: number } }): ReactNode {
  const { nameOf } = useAppData();
  return (
    <Loaded query={useGet('/enrollees/{transmission}/{line}/premiums', { path })}>
      {({ offices }) =>
        offices.map(({ officeId, balanceId, periods }) => (
          <Card
            key={officeId}
            title={`Pay periods at ${nameOf(officeId)}`}
            actions={balanceId && <LinkButton to={`/pay-periods/balances/${balanceId}`}>Open the balance</LinkButton>}
          >
            <PeriodsTable caption={`Premiums at ${nameOf(officeId)}`} periods={periods} />
          </Card>
        ))
      }
    </Loaded>
  );
}
