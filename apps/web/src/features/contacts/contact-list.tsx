import type { ReactNode } from 'react';
import type { View } from '../../api/client';

type Contact = View<'Contact'>;

interface Props {
  contacts: Contact[];
  actionsFor?: (contact: Contact) => ReactNode;
}

export function ContactList({ contacts, actionsFor }: Props): ReactNode {
  if (contacts.length === 0) return <p className="quiet">No contact is listed.</p>;
  return (
    <ul className="contacts">
      {contacts.map((contact) => (
        <li key={contact.id}>
          <div>{[contact.name, contact.title].filter(Boolean).join(', ')}</div>
          <div className="buttons">
            <a href={`mailto:${encodeURIComponent(contact.email).replace('%40', '@')}`}>{contact.email}</a>
            {contact.phone && <span>{contact.phone}</span>}
            {actionsFor?.(contact)}
          </div>
          <div className="quiet written">{contact.address}</div>
        </li>
      ))}
    </ul>
  );
}
