import type { Role } from './app-data';

export interface Section {
  path: string;
  title: string;
  /** Whose menu holds it: everyone's, unless given. The API decides who may see what. */
  roles?: Role[];
  /** It is left out of the menu of a person who is limited to some POIs. */
  forWholeOffice?: boolean;
}

export const SECTIONS: Section[] = [
  { path: '/', title: 'Home' },
  { path: '/transmissions', title: 'Transmissions', forWholeOffice: true },
  { path: '/entry', title: 'Online entry', roles: ['payroll'], forWholeOffice: true },
  { path: '/personnel-actions', title: 'Personnel actions', roles: ['payroll', 'opm', 'admin'], forWholeOffice: true },
  { path: '/discrepancies', title: 'Discrepancies' },
  { path: '/forms', title: 'Forms' },
  { path: '/corrective-files', title: 'Corrective files', roles: ['carrier', 'opm', 'admin'] },
  { path: '/pay-periods', title: 'Pay periods', roles: ['payroll', 'opm', 'admin'] },
  { path: '/enrollees', title: 'Enrollees' },
  { path: '/reports', title: 'Reports' },
  { path: '/contacts', title: 'Contacts' },
  { path: '/admin', title: 'Administration', roles: ['opm', 'admin'] },
];
