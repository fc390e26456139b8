import { useState, type ReactNode } from 'react';
import type { View } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { codeChoices, submitterChoices, wordChoices, type Choices } from '../../inputs/choices';
import { formatQuarter } from '../../text/format';
import { Button } from '../../ui/button';
import { Filters, QuarterFilter, SelectFilter, TextFilter, useAddress, useQuarter } from '../../ui/filters';

type Field = View<'CatalogueEntry'>['parameters'][number];

const FIRST_SHOWN = 7;

export function ReportFilters({ fields }: { fields: Field[] }): ReactNode {
  const names = fields.map(({ name }) => name).filter((name) => name !== 'quarter');
  const [values] = useAddress(...names);
  const [showsAll, setShowsAll] = useState(fields.length <= FIRST_SHOWN + 1);
  const shown = fields.filter(({ name }, index) => showsAll || index < FIRST_SHOWN || values[name]);
  return (
    <Filters clears={names}>
      {shown.map((field) => (
        <ReportFilter key={field.name} {...field} />
      ))}
      {!showsAll && (
        <Button look="link" onClick={() => setShowsAll(true)}>
          More filters
        </Button>
      )}
    </Filters>
  );
}

function ReportFilter(field: Field): ReactNode {
  const { name, label, kind } = field;
  const choices = useChoices(field);
  if (name === 'quarter') return <QuarterFilter />;
  if (name === 'found') return <SelectFilter name={name} label={label} choices={{ false: 'No' }} blank="Yes" />;
  if (name === 'periodEnd') return <TextFilter name={name} label={label} type="date" />;
  if (name === 'by' && choices)
    return <SelectFilter name={name} label={label} choices={choices} blank="Period alone" />;
  if (!choices) return <TextFilter name={name} label={label} type={kind === 'number' ? 'number' : 'text'} short />;
  return (
    <SelectFilter
      name={name}
      label={label}
      choices={choices}
      blank={kind === 'quarter' ? 'The quarter before' : 'All'}
    />
  );
}

function useChoices({ name, kind, choices }: Field): Choices | undefined {
  const { calendar, codes, submitters } = useAppData();
  const shown = useQuarter();
  const causes = useGet('/causes', { enabled: name === 'cause' }).data ?? [];
  const responseCodes = codes.response.filter((code) => code.kind === name);
  const earlier = calendar.quarters.filter(({ quarter }) => quarter < shown);
  if (name === 'cause') return Object.fromEntries(causes.map(({ cause, title }) => [cause, title]));
  if (name === 'code') return codeChoices(codes.record);
  if (responseCodes.length > 0) return codeChoices(responseCodes);
  if (kind === 'quarter') return Object.fromEntries(earlier.map(({ quarter }) => [quarter, formatQuarter(quarter)]));
  if (kind === 'office') return submitterChoices(submitters, 'payroll');
  if (kind === 'carrier') return submitterChoices(submitters, 'carrier');
  return kind === 'flag' ? { true: 'Yes' } : choices && wordChoices(...choices);
}
