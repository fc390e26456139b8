import { useEffect, useRef, type ReactNode } from 'react';

export interface Span {
  start: number;
  length: number;
}

interface Props {
  label: string;
  lines: string[];
  /** The fields that have their place. */
  placed: Span[];
  /** The field that is being changed, or what was selected. */
  current: Span | null;
  onSelect: (span: Span) => void;
}

/** Lines of the sample under a ruler. Selecting text in one gives its positions. */
export function SampleLines({ label, lines, placed, current, onSelect }: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const width = Math.max(1, ...lines.map((line) => Array.from(line).length));
  useEffect(() => {
    const [element, mark] = [frame.current, frame.current?.querySelector<HTMLElement>('.is-current')];
    if (!element || !mark) return;
    const left = mark.offsetLeft - element.scrollLeft;
    if (left < 0 || left + mark.offsetWidth > element.clientWidth) element.scrollLeft = mark.offsetLeft - 80;
  }, [current?.start, current?.length]);
  const lookAt = (position: number): string => {
    const holds = ({ start, length }: Span): boolean => position >= start && position < start + length;
    if (current && holds(current)) return 'is-current';
    const index = placed.toSorted((a, b) => a.start - b.start).findIndex(holds);
    return index < 0 ? '' : index % 2 ? 'is-odd' : 'is-even';
  };
  const runs: (Span & { look: string })[] = [];
  for (let position = 1; position <= width; position++) {
    const [last, look] = [runs.at(-1), lookAt(position)];
    if (last?.look === look) last.length++;
    else runs.push({ start: position, length: 1, look });
  }
  const select = (): void => {
    const span = selectedSpan();
    if (span) onSelect(span);
  };
  return (
    <div ref={frame} className="sample" role="group" aria-label={label} tabIndex={0} onPointerUp={select}>
      <div className="ruler" aria-hidden>
        {rulerOf(width)}
      </div>
      {lines.map((line, index) => {
        const characters = Array.from(line);
        return (
          <div key={index} className="sample-line">
            {runs.map(({ start, length, look }) => (
              <span key={start} className={look || undefined}>
                {Array.from({ length }, (_, offset) => characters[start - 1 + offset] ?? ' ').join('')}
              </span>
            ))}
          </div>
        );
      })}
    </div>
  );
}

function rulerOf(width: number): string {
  const tens = Array.from({ length: Math.floor(width / 10) }, (_, index) => String(10 * index + 10).padStart(10));
  return `${tens.join('')}\n${'····:····|'.repeat(Math.ceil(width / 10)).slice(0, width)}`;
}

function selectedSpan(): Span | null {
  const selection = getSelection();
  if (!selection || selection.isCollapsed) return null;
  const range = selection.getRangeAt(0);
  const positionOf = (node: Node, offset: number): number | null => {
    const line = (node instanceof Element ? node : node.parentElement)?.closest('.sample-line');
    if (!line) return null;
    const before = new Range();
    before.setStart(line, 0);
    before.setEnd(node, offset);
    return Array.from(before.toString()).length;
  };
  const [one, other] = [
    positionOf(range.startContainer, range.startOffset),
    positionOf(range.endContainer, range.endOffset),
  ];
  selection.removeAllRanges();
  if (one === null || other === null || one === other) return null;
  return { start: Math.min(one, other) + 1, length: Math.abs(other - one) };
}
