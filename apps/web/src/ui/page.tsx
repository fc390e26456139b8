import { useEffect, useId, useRef, type ReactNode } from 'react';
import { Link, NavLink, useLocation } from 'react-router';

interface Props {
  /** It enters the browser's history, so it never holds an enrollee's name. */
  title: string;
  heading?: ReactNode;
  lead?: ReactNode;
  back?: { to: string; label: string };
  actions?: ReactNode;
  children?: ReactNode;
}

export function Page({ title, heading = title, lead, back, actions, children }: Props): ReactNode {
  const top = useRef<HTMLHeadingElement>(null);
  const isFirstPage = useRef(useLocation().key === 'default');
  useEffect(() => {
    document.title = `${title} · CLER`;
  }, [title]);
  // A screen reader learns of a new page when the focus moves, unless a field of the page has taken it already.
  useEffect(() => {
    const isTaken = document.activeElement?.matches('main :is(input, select)');
    if (!isFirstPage.current && !isTaken) top.current?.focus({ preventScroll: true });
  }, []);
  return (
    <>
      {back && (
        <Link className="back" to={back.to}>
          {back.label}
        </Link>
      )}
      <div className="page-head">
        <div>
          <h1 ref={top} tabIndex={-1}>
            {heading}
          </h1>
          {lead && <p className="lead">{lead}</p>}
        </div>
        {actions && <div className="buttons">{actions}</div>}
      </div>
      {children}
    </>
  );
}

export function Card({ title, actions, children }: Pick<Props, 'title' | 'actions' | 'children'>): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <div className="card-head">
        <h2 id={id}>{title}</h2>
        {actions && <div className="buttons">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

export function Tabs({ label, tabs }: { label: string; tabs: { path: string; title: string }[] }): ReactNode {
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map(({ path, title }) => (
        <NavLink key={path} to={path} end>
          {title}
        </NavLink>
      ))}
    </nav>
  );
}

/** Labels and their values. One with no value is left out. */
export function DescriptionList({ items }: { items: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(items).map(
        ([label, value]) =>
          value && (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
