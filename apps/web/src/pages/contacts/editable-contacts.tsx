import type { ReactNode } from 'react';
import { answerOf, api, type View } from '../../api/client';
import type { Submitter } from '../../frame/app-data';
import { CheckField, LongTextField, TextField } from '../../inputs/fields';
import { Form, Row } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { ConfirmButton } from '../../ui/action-button';
import { DialogButton } from '../../ui/dialog';
import { ContactList } from '../../features/contacts/contact-list';

const BLANK = { id: 0, name: '', title: '', email: '', phone: '', address: '', getsMail: true };

export function EditableContacts({ party: { id, name, contacts } }: { party: Submitter }): ReactNode {
  return (
    <>
      <ContactList
        contacts={contacts}
        actionsFor={(contact) => (
          <>
            <DialogButton look="link" label="Change" title={`Change a contact of ${name}`}>
              <ContactForm id={id} contact={contact} />
            </DialogButton>
            <ConfirmButton
              look="link"
              label="Remove"
              question={`Remove ${contact.email}?`}
              run={() =>
                answerOf(
                  api.DELETE('/submitters/{id}/contacts/{contact}', { params: { path: { id, contact: contact.id } } }),
                )
              }
              notice="The contact is removed."
            >
              It will get no more receipts or reminders.
            </ConfirmButton>
          </>
        )}
      />
      <DialogButton look="link" label="Add a contact" title={`Add a contact of ${name}`}>
        <ContactForm id={id} />
      </DialogButton>
    </>
  );
}

function ContactForm({ id, contact = BLANK }: { id: string; contact?: View<'Contact'> }): ReactNode {
  const form = useForm(contact, {
    run: ({ id: contact, ...body }) =>
      answerOf(
        contact
          ? api.PUT('/submitters/{id}/contacts/{contact}', { params: { path: { id, contact } }, body })
          : api.POST('/submitters/{id}/contacts', { params: { path: { id } }, body }),
      ),
    notice: 'The contact is saved.',
  });
  return (
    <Form form={form} submit="Save">
      <Row>
        <TextField name="name" label="Name" />
        <TextField name="title" label="Job title" />
      </Row>
      <Row>
        <TextField name="email" label="Email address" type="email" />
        <TextField name="phone" label="Phone" type="tel" />
      </Row>
      <LongTextField name="address" label="Postal address" />
      <CheckField name="getsMail" label="Gets receipts and reminders" />
    </Form>
  );
}
