import { useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { useNavigate, useParams, useSearchParams } from 'react-router';
import { queryString } from '../api/client';
import { useAppData } from '../frame/app-data';
import { Options, quarterChoices, type Choices } from '../inputs/choices';
import { Button } from './button';

const TYPING_PAUSE_MS = 350;

/** These values of the address, blank where absent, and a way to change any. A change goes back to the first page. */
export function useAddress<Name extends string>(
  ...names: Name[]
): [Record<Name, string>, (changes: Record<string, string>) => void] {
  const [search] = useSearchParams();
  const navigate = useNavigate();
  const values = Object.fromEntries(names.map((name) => [name, search.get(name) ?? '']));
  const change = (changes: Record<string, string>): void => {
    // The browser's address is ahead of React's when two changes come quickly.
    const now = Object.fromEntries(new URLSearchParams(location.search));
    const search = queryString({ ...now, page: '', ...changes });
    void navigate({ search }, { replace: true, preventScrollReset: true, flushSync: true });
  };
  return [values as Record<Name, string>, change];
}

export function useQuarter(): string {
  const { calendar } = useAppData();
  return useAddress('quarter')[0].quarter.toUpperCase() || calendar.current;
}

export function useIdInAddress(): number {
  return Number(useParams().id);
}

/** `clears` names the filters that "Clear filters" removes. */
export function Filters({ clears = [], children }: { clears?: string[]; children: ReactNode }): ReactNode {
  const [values, change] = useAddress(...clears);
  return (
    <div className="filters" role="group" aria-label="Filters">
      {children}
      {Object.values(values).some(Boolean) && (
        <Button look="link" onClick={() => change(Object.fromEntries(clears.map((name) => [name, ''])))}>
          Clear filters
        </Button>
      )}
    </div>
  );
}

interface FilterProps {
  name: string;
  label: string;
}

interface SelectProps extends FilterProps {
  choices: Choices;
  /** The value that holds when the address says nothing. Without it, there is a blank choice. */
  standard?: string;
  blank?: string;
}

export function SelectFilter({ name, label, choices, standard, blank = 'All' }: SelectProps): ReactNode {
  const [values, change] = useAddress(name);
  const id = useId();
  const value = values[name] || (standard ?? '');
  return (
    <div className="filter">
      <label htmlFor={id}>{label}</label>
      <select id={id} className="usa-select" value={value} onChange={({ target }) => change({ [name]: target.value })}>
        <Options choices={choices} blank={standard ? undefined : blank} value={value} />
      </select>
    </div>
  );
}

export function QuarterFilter(): ReactNode {
  const { calendar } = useAppData();
  return <SelectFilter name="quarter" label="Quarter" choices={quarterChoices(calendar)} standard={calendar.current} />;
}

export function TextFilter({
  name,
  label,
  type = 'text',
  short,
}: FilterProps & { type?: 'text' | 'date' | 'number'; short?: boolean }): ReactNode {
  const [values, change] = useAddress(name);
  const [typed, setTyped] = useState<string>();
  const timer = useRef<number>(undefined);
  const id = useId();
  useEffect(() => () => clearTimeout(timer.current), []);
  const typeIn = (text: string): void => {
    setTyped(text);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => change({ [name]: text.trim() }), TYPING_PAUSE_MS);
  };
  return (
    <div className={short ? 'filter is-short' : 'filter'}>
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        className="usa-input"
        type={type}
        min={type === 'number' ? 1 : undefined}
        value={typed ?? values[name]}
        onChange={({ target }) => typeIn(target.value)}
        onBlur={() => {
          clearTimeout(timer.current);
          if (typed !== undefined && typed.trim() !== values[name]) change({ [name]: typed.trim() });
          setTyped(undefined);
        }}
      />
    </div>
  );
}
