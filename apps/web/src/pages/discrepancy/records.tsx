import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useAppData, type Side } from '../../frame/app-data';
import { FIELD_LABELS, filledFields, formatField, type FieldName } from '../../text/record-fields';
import { formatCount } from '../../text/format';
import { Card } from '../../ui/page';
import { Code } from '../../ui/values';
import type { DiscrepancyDetail, DiscrepancyProps } from '../../features/discrepancy/discrepancy-detail';
import { FieldMeaning } from './field-meaning';

type SideRecord = DiscrepancyDetail['payrollRecord'];

const RULES: Record<string, string> = {
  ssn: 'Paired because the SSNs are equal.',
  'alternate-ssn': 'Paired by an annuitant or pseudo SSN.',
  'payroll-id': 'Paired because the office and the other payroll id are equal.',
  'near-ssn': 'Paired because the names agree and the SSNs are one slip apart.',
  name: 'Paired because the name, the office and the enrollment code agree.',
};

/** The record then stands beside the suggested one, and need not be shown twice. */
export const isWeighingSuggestion = ({ suggestion, suggested }: DiscrepancyDetail): boolean =>
  suggestion !== 'dismissed' && Boolean(suggested?.record.fields);

export function Records({ discrepancy, actions }: DiscrepancyProps & { actions: ReactNode }): ReactNode {
  const { payrollRecord: payroll, carrierRecord: carrier, rule } = discrepancy;
  const explanations = [payroll, carrier].flatMap((record) => record?.explanations ?? []);
  const pairing = payroll && carrier ? 'Joined by the office.' : 'No rule found a counterpart.';
  return (
    <Card title="What was found" actions={actions}>
      <ul className="findings">
        {discrepancy.codes.map((code) => (
          <li key={code}>
            <Code code={code} />
            <span className="quiet">
              {[...new Set(explanations.filter((one) => one.code === code).map(({ text }) => text))].join(' ')}
            </span>
          </li>
        ))}
      </ul>
      {!isWeighingSuggestion(discrepancy) && (
        <Comparison
          caption="The two records"
          quarter={discrepancy.quarter}
          payroll={payroll}
          carrier={carrier}
          differences={discrepancy.differences}
        />
      )}
      <p className="hint">{rule ? `${RULES[rule] ?? 'Paired.'} Rule: ${rule}.` : pairing}</p>
    </Card>
  );
}

interface ComparisonProps extends Record<Side, SideRecord> {
  caption: string;
  quarter: string;
  differences: string[];
}

export function Comparison({ caption, quarter, payroll, carrier, differences }: ComparisonProps): ReactNode {
  const names = filledFields([payroll, carrier].flatMap((record) => record?.fields ?? []));
  const cell = (record: SideRecord, side: Side, name: FieldName): ReactNode => {
    if (record?.fields) {
      const text = formatField(record.fields, name);
      return (
        <td>
          {differences.includes(name) ? <mark>{text || 'blank'}</mark> : text}{' '}
          <FieldMeaning fields={record.fields} name={name} quarter={quarter} />
        </td>
      );
    }
    return (
      name === names[0] && (
        <td rowSpan={names.length} className="absent">
          {record ? 'You may not see this record.' : `No ${side} record`}
        </td>
      )
    );
  };
  return (
    <div className="table-frame">
      <table className="table comparison">
        <caption className="usa-sr-only">{caption}</caption>
        <thead>
          <tr>
            <th scope="col">Field</th>
            <Source title="Payroll record" record={payroll} />
            <Source title="Carrier record" record={carrier} />
          </tr>
        </thead>
        <tbody>
          {names.map((name) => (
            <tr key={name} className={differences.includes(name) ? 'differs' : undefined}>
              <th scope="row">
                {FIELD_LABELS[name]} {differences.includes(name) && <b>differs</b>}
              </th>
              {cell(payroll, 'payroll', name)}
              {cell(carrier, 'carrier', name)}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Source({ title, record }: { title: string; record: SideRecord }): ReactNode {
  const { me, isStaff, nameOf } = useAppData();
  if (!record) return <th scope="col">{title}</th>;
  const { submitterId, transmissionId, line } = record;
  const place = line !== null && `line ${formatCount(line)}`;
  return (
    <th scope="col">
      {title}
      <small>
        {nameOf(submitterId)}
        {place && ', '}
        {place && !me.pois && (isStaff || me.sight.includes(submitterId)) ? (
          <Link to={`/transmissions/${transmissionId ?? ''}`}>{place}</Link>
        ) : (
          place
        )}
      </small>
    </th>
  );
}
