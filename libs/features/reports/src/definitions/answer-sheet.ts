import type { ResponseCode } from '@cler/directory';
import { OFFICE_OWES } from '@cler/reconciliation';
import type { Definition } from '../definition';
import { LISTING_PARAMETERS } from '../parameters';
import { listing } from './discrepancy-columns';

const TO_READ = ['name', 'ssn', 'carrier', 'poi', 'payrollCode', 'carrierCode', 'codes', 'cause'] as const;
const TO_FILL_IN = ['blankReason', 'blankAction', 'blankNote', 'blankOtherOffice'] as const;

export const answerSheet: Definition = {
  name: 'answer-sheet',
  title: 'Answer sheet',
  description: 'The discrepancies that wait for your office, with columns to fill in and send back.',
  roles: ['payroll'],
  parameters: LISTING_PARAMETERS,
  appliesPoiLimit: true,

  async make(sources) {
    const { caller, parameters, responseCodes } = sources;
    const state = OFFICE_OWES.filter((owed) => parameters.state?.includes(owed) ?? true);
    const waiting = { ...sources, parameters: { ...parameters, state, office: caller.org ?? undefined } };
    const choices = (kind: ResponseCode['kind']): string =>
      responseCodes
        .flatMap((code) => (code.kind === kind && code.active ? `${code.code} ${code.title}` : []))
        .join('; ');
    return {
      ...(await listing(waiting, ['number', ...TO_READ, ...TO_FILL_IN, 'check'])),
      totals: null,
      notes: [
        'Fill in a reason and an action on each row that you answer, and send the sheet under Discrepancies. Leave the first and last columns as they are.',
        `Reasons: ${choices('reason')}.`,
        `Actions: ${choices('action')}.`,
      ],
    };
  },
};
