import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { View } from '../../api/client';
import { formatCount } from '../../text/format';
import { Button } from '../../ui/button';
import { Code, Tag } from '../../ui/values';

type Fault = View<'Check'>['problems'][number];

const FIRST_SHOWN = 10;

export function FaultyLines({ problems }: Pick<View<'Check'>, 'problems'>): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  // What costs the submitter most comes first.
  const sorted = problems.toSorted((a, b) => severityOf(b) - severityOf(a));
  return (
    <>
      {problems.some(({ origin }) => origin) && (
        <p className="hint">Each record is shown as a line of CLER's standard file, whose first record is line 2.</p>
      )}
      <ul className="faults">
        {sorted.slice(0, showsAll ? undefined : FIRST_SHOWN).map((fault, index) => (
          <li key={index}>
            <div className="buttons">
              <b>
                Line {formatCount(fault.line)}
                {fault.origin && `, from ${fault.origin}`}
              </b>{' '}
              <Severity {...fault} /> <Code code={fault.code} />
            </div>
            <p>{fault.message}</p>
            <MarkedLine {...fault} />
          </li>
        ))}
      </ul>
      {problems.length > FIRST_SHOWN && (
        <p>
          <Button look="link" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Show fewer' : `Show ${problems.length - FIRST_SHOWN} more`}
          </Button>
        </p>
      )}
    </>
  );
}

const severityOf = ({ rejects, code }: Pick<Fault, 'rejects' | 'code'>): number => Number(rejects) + Number(code < 200);

export function Severity(fault: Pick<Fault, 'rejects' | 'code'>): ReactNode {
  if (fault.rejects) return <Tag tone="bad">Left out</Tag>;
  return severityOf(fault) ? <Tag tone="attention">Error</Tag> : <Tag>Warning</Tag>;
}

function MarkedLine({ line, maskedLine, field }: Fault): ReactNode {
  const mark = useRef<HTMLElement>(null);
  useEffect(() => {
    const frame = mark.current?.parentElement;
    if (frame && mark.current)
      frame.scrollLeft = mark.current.offsetLeft + mark.current.offsetWidth + 80 - frame.clientWidth;
  }, []);
  const [start, end] = field ? [field.start - 1, field.start - 1 + field.length] : [0, 0];
  // Positions count characters, and a trimmed line may end before its field.
  const characters = Array.from(maskedLine.trimEnd());
  const part = (from: number, to?: number): string => characters.slice(from, to).join('');
  const padding = (from: number, to: number): string => ' '.repeat(Math.max(0, to - Math.max(from, characters.length)));
  return (
    <>
      <pre className="line" role="group" tabIndex={0} aria-label={`Line ${line} as it was read`}>
        {part(0, start) + padding(0, start)}
        {field && <mark ref={mark}>{part(start, end) + padding(start, end)}</mark>}
        {part(end)}
      </pre>
      {field && (
        <small>
          Marked: {field.label}, {field.length === 1 ? `position ${end}` : `positions ${field.start}–${end}`}
        </small>
      )}
    </>
  );
}
