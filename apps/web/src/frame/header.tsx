import { useState, type ReactNode } from 'react';
import { Link, NavLink } from 'react-router';
import { answerOf, api } from '../api/client';
import { formatDay, formatPois } from '../text/format';
import { ROLES } from '../text/words';
import { ActionButton } from '../ui/action-button';
import mark from './mark.svg';
import { SECTIONS } from './sections';
import { useAppData } from './app-data';

export function Brand(): ReactNode {
  return (
    <Link className="brand" to="/">
      <img src={mark} alt="" width="28" height="28" />
      <strong>CLER</strong> <span>FEHB enrollment clearinghouse</span>
    </Link>
  );
}

export function Header(): ReactNode {
  const { me, calendar, nameOf } = useAppData();
  const [isOpen, setOpen] = useState(false);
  const sections = SECTIONS.filter(
    ({ roles, forWholeOffice }) => (roles?.includes(me.role) ?? true) && !(forWholeOffice && me.pois),
  );
  return (
    <header className={isOpen ? 'masthead is-open' : 'masthead'}>
      <div className="masthead-row">
        <Brand />
        {calendar.rehearsal && <p className="rehearsal">Rehearsal: the clock is set to {formatDay(calendar.today)}</p>}
        <button type="button" className="menu-button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Menu
        </button>
        <div className="whoami">
          <Link to="/account">{me.account?.name ?? me.name}</Link>
          <span>
            {me.org ? nameOf(me.org) : ROLES[me.role]}
            {me.pois && `, ${formatPois(me.pois)}`}
            {me.readOnly && ' (read-only)'}
          </span>
          <SignOut />
        </div>
      </div>
      <nav className="sections" aria-label="Main">
        <ul>
          {sections.map(({ path, title }) => (
            <li key={path}>
              <NavLink to={path}>{title}</NavLink>
            </li>
          ))}
        </ul>
      </nav>
    </header>
  );
}

export function SignOut(): ReactNode {
  return (
    <ActionButton
      look="link"
      run={() => answerOf(api.DELETE('/session'))}
      refreshes={false}
      onDone={() => location.assign('/sign-in?ended=signed-out')}
    >
      Sign out
    </ActionButton>
  );
}
