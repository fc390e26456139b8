import type { Letter } from '@cler/platform';

const IF_NOT_YOU = 'If you did not expect this, tell your CLER administrator at once.';

export function invitationLetter(path: string, days: number, singleSignOn: boolean): Letter {
  return {
    subject: 'Your CLER account is ready',
    paragraphs: [
      `${singleSignOn ? 'Sign in through your agency, or choose a password,' : 'Choose a password'} to start using CLER. The link works once, for ${days} days.`,
    ],
    links: [{ label: singleSignOn ? 'Accept the invitation' : 'Choose a password', path }],
  };
}

export function resetLetter(path: string, minutes: number): Letter {
  return {
    subject: 'Reset your CLER password',
    paragraphs: [
      `Choose a new password with the link below. It works once, for ${minutes} minutes.`,
      'If you did not ask for it, you need do nothing: your password stays as it is.',
    ],
    links: [{ label: 'Choose a new password', path }],
  };
}

export function lockedLetter(minutes: number): Letter {
  return {
    subject: 'Your CLER account is locked',
    paragraphs: [
      `Wait ${minutes} minutes, reset your password, or ask an administrator to unlock your account.`,
      `It was locked after several wrong passwords or codes in a row. ${IF_NOT_YOU}`,
    ],
    links: [{ label: 'Go to the sign-in page', path: '/sign-in' }],
  };
}

export const PASSWORD_CHANGED: Letter = {
  subject: 'Your CLER password was changed',
  paragraphs: [IF_NOT_YOU, 'Your other browsers were signed out. Your API tokens work until you revoke them.'],
};

export const AUTHENTICATOR_ADDED: Letter = {
  subject: 'An authenticator app was added to your CLER account',
  paragraphs: [IF_NOT_YOU, 'Signing in with your password now takes a code from that app as well.'],
};

export const AUTHENTICATOR_REMOVED: Letter = {
  subject: 'The authenticator app was removed from your CLER account',
  paragraphs: [IF_NOT_YOU, 'Your password alone now signs you in.'],
};

export function noWholeOfficeAccountLetter(officeId: string): Letter {
  return {
    subject: `Payroll office ${officeId} has nobody for the whole office`,
    paragraphs: [
      'Invite someone to this office with no limit to POIs, or take the limit off one of its accounts.',
      'Until then, none of its people can send its file, or answer discrepancies that have no POI, such as a 160.',
    ],
    links: [{ label: 'Open the users', path: '/admin/users' }],
  };
}
