import type { ReactNode } from 'react';
import type { View } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { codeChoices, submitterChoices, wordChoices } from '../../inputs/choices';
import { OWED, STATES, UNSETTLED } from '../../text/words';
import { Filters, SelectFilter, TextFilter, useAddress, useQuarter } from '../../ui/filters';

export const GROUP_FILTERS = ['code', 'office', 'carrier', 'agency', 'poi', 'failCount', 'transmission'];
/** A report's figure can lead here with these. They show only while they apply. */
const ANSWER_FILTERS = ['reason', 'action', 'response', 'asked', 'awaits', 'proposal', 'found'];
const LIST_FILTERS = ['state', 'cause', ...GROUP_FILTERS, ...ANSWER_FILTERS];

const STATE_CHOICES = {
  [OWED.payroll]: 'Waiting for the office',
  [UNSETTLED]: 'Unsettled',
  ...STATES,
  [`${UNSETTLED},resolved`]: 'All but cleared',
};

export type Filter = Record<string, string>;

/** The filters that the address sets. The API reads them as text, in a query or in a body. */
export function useFilter(names = LIST_FILTERS): Filter {
  const [values] = useAddress(...names);
  return { quarter: useQuarter(), ...Object.fromEntries(Object.entries(values).filter(([, text]) => text)) };
}

/** The filter for what waits for this person's own answer. Staff answer nothing. */
export function waitingFor({ role, org }: View<'WhoAmI'>): Filter | undefined {
  if (!org) return undefined;
  return role === 'payroll' ? { state: OWED.payroll, office: org } : { state: OWED.carrier, awaits: org };
}

export function ListFilters(): ReactNode {
  const { me, codes, nameOf } = useAppData();
  const filter = useFilter();
  const causes = useGet('/causes').data ?? [];
  return (
    <Filters clears={LIST_FILTERS}>
      <SelectFilter name="state" label="State" choices={STATE_CHOICES} />
      {me.role !== 'carrier' && (
        <SelectFilter
          name="cause"
          label="Cause"
          choices={Object.fromEntries(causes.map((one) => [one.cause, one.title]))}
        />
      )}
      <RecordFilters />
      {Object.entries({ reason: 'Reason', action: 'Action', response: 'Response' }).map(
        ([name, label]) =>
          filter[name] && (
            <SelectFilter
              key={name}
              name={name}
              label={label}
              choices={[['NONE', 'None yet'], ...codeChoices(codes.response.filter(({ kind }) => kind === name))]}
            />
          ),
      )}
      {filter.asked && <SelectFilter name="asked" label="Carrier was asked" choices={{ true: 'Yes' }} />}
      {filter.awaits && (
        <SelectFilter name="awaits" label="Waiting for" choices={{ [filter.awaits]: nameOf(filter.awaits) }} />
      )}
      {filter.found && (
        <SelectFilter name="found" label="The latest run" choices={{ true: 'Finds it', false: 'No longer finds it' }} />
      )}
      {filter.proposal && <SelectFilter name="proposal" label="Proposal" choices={wordChoices(filter.proposal)} />}
    </Filters>
  );
}

export function RecordFilters(): ReactNode {
  const { me, codes, submitters } = useAppData();
  const { office, carrier } = useFilter();
  const seesOthers = me.sight.length !== 1;
  return (
    <>
      <SelectFilter name="code" label="Code" choices={codeChoices(codes.record)} />
      {(seesOthers || me.role === 'carrier' || office) && (
        <SelectFilter
          name="office"
          label="Office"
          choices={[['NONE', 'No known office'], ...submitterChoices(submitters, 'payroll')]}
        />
      )}
      {(seesOthers || me.role === 'payroll' || carrier) && (
        <SelectFilter name="carrier" label="Carrier" choices={submitterChoices(submitters, 'carrier')} />
      )}
      <TextFilter name="agency" label="Agency" short />
      <TextFilter name="poi" label="POI" short />
      <TextFilter name="failCount" label="Fail count ≥" type="number" short />
      <TextFilter name="transmission" label="Transmission" type="number" short />
    </>
  );
}
