import { useId, useState, type ReactNode } from 'react';
import { Button } from '../../ui/button';

/** What is typed is a name or part of an SSN, so unlike a filter it stays out of the address. */
export function SearchField({ onSearch }: { onSearch: (text: string) => void }): ReactNode {
  const [text, setText] = useState('');
  const id = useId();
  return (
    <form
      className="filters"
      role="search"
      onSubmit={(event) => {
        event.preventDefault();
        onSearch(text.trim());
      }}
    >
      <div className="filter">
        <label htmlFor={id}>Name, or last four digits</label>
        <input
          id={id}
          className="usa-input"
          type="search"
          autoComplete="off"
          value={text}
          onChange={({ target }) => {
            setText(target.value);
            if (target.value === '') onSearch('');
          }}
        />
      </div>
      <Button type="submit">Search</Button>
    </form>
  );
}
