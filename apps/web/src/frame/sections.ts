import type { Role } from './app-data';

export interface Section {
  path: string;
  title: string;
  /** Whose menu holds it: everyone's, unless given. The API decides who may see what. */
  roles?: Role[];
}

export const SECTIONS: Section[] = [
  { path: '/', title: 'Home' },
  { path: '/transmissions', title: 'Transmissions' },
  { path: '/entry', title: 'Online entry', roles: ['payroll'] },
  { path: '/personnel-actions', title: 'Personnel actions', roles: ['payroll', 'opm', 'admin'] },
  { path: '/discrepancies', title: 'Discrepancies' },
  { path: '/forms', title: 'Forms' },
  { path: '/corrective-files', title: 'Corrective files', roles: ['carrier', 'opm', 'admin'] },
  { path: '/enrollees', title: 'Enrollees' },
  { path: '/reports', title: 'Reports' },
  { path: '/contacts', title: 'Contacts' },
  { path: '/admin', title: 'Administration', roles: ['opm', 'admin'] },
];
