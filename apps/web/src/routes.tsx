import type { ComponentType } from 'react';
import type { RouteObject } from 'react-router';
import { BrokenPage, PlainFrame, SignedInFrame } from './frame/frame';
import { Loading } from './ui/loaded';

/** A page's script is fetched when the page is first opened. */
function page(path: string, load: () => Promise<{ default: ComponentType }>, children?: RouteObject[]): RouteObject {
  return {
    path,
    children,
    lazy: async () => ({ Component: (await load()).default }),
    ErrorBoundary: BrokenPage,
    HydrateFallback: Loading,
  };
}

export const routes: RouteObject[] = [
  {
    Component: PlainFrame,
    children: [
      page('/sign-in', () => import('./pages/sign-in/sign-in')),
      page('/second-factor', () => import('./pages/sign-in/second-factor')),
      page('/forgot', () => import('./pages/sign-in/forgot')),
      page('/welcome', () => import('./pages/sign-in/set-password')),
      page('/reset', () => import('./pages/sign-in/set-password')),
    ],
  },
  {
    Component: SignedInFrame,
    children: [
      page('/', () => import('./pages/home/home')),
      page('/account', () => import('./pages/account/account')),
      page('/transmissions', () => import('./pages/transmissions/transmission-list')),
      page('/transmissions/format', () => import('./pages/format/format')),
      page('/transmissions/:id', () => import('./pages/transmissions/transmission')),
      page('/entry', () => import('./pages/entry/batch-list')),
      page('/entry/:id', () => import('./pages/entry/batch')),
      page('/discrepancies', () => import('./pages/worklist/worklist')),
      page('/discrepancies/by-spreadsheet', () => import('./pages/worklist/answer-sheet')),
      page('/discrepancies/by-cause', () => import('./pages/causes/groups')),
      page('/discrepancies/by-cause/:id', () => import('./pages/causes/group-preview')),
      page('/discrepancies/family', () => import('./pages/family/review-list')),
      page('/discrepancies/family/:id', () => import('./pages/family/review')),
      page('/personnel-actions', () => import('./pages/causes/personnel-actions')),
      page('/personnel-actions/:id', () => import('./pages/causes/action-upload')),
      page('/discrepancies/:id', () => import('./pages/discrepancy/discrepancy')),
      page('/forms', () => import('./pages/forms/form-list')),
      page('/forms/:id', () => import('./pages/forms/form-page')),
      page('/corrective-files', () => import('./pages/forms/corrective-files')),
      page('/enrollees', () => import('./pages/enrollees/search'), [
        page(':transmission/:line', () => import('./pages/enrollees/history')),
      ]),
      page('/pay-periods', () => import('./pages/pay-periods/balances')),
      page('/pay-periods/balances/:id', () => import('./pages/pay-periods/balance')),
      page('/pay-periods/debts', () => import('./pages/pay-periods/debts')),
      page('/pay-periods/debts/:id', () => import('./pages/pay-periods/debt')),
      page('/pay-periods/calendar', () => import('./pages/pay-periods/calendar')),
      page('/reports', () => import('./pages/reports/report-list')),
      page('/reports/:name', () => import('./pages/reports/report')),
      page('/contacts', () => import('./pages/contacts/contacts')),
      page('/contacts/carriers', () => import('./pages/contacts/contacts')),
      page('/contacts/plans', () => import('./pages/contacts/plans')),
      page('/admin', () => import('./pages/admin/admin'), [
        page('users', () => import('./pages/admin/users')),
        page('tokens', () => import('./pages/admin/tokens')),
        page('grants', () => import('./pages/admin/grants')),
        page('offices', () => import('./pages/admin/submitters')),
        page('carriers', () => import('./pages/admin/submitters')),
        page('rates', () => import('./pages/admin/rates')),
        page('successors', () => import('./pages/admin/successors')),
        page('codes', () => import('./pages/admin/codes')),
        page('thresholds', () => import('./pages/admin/thresholds')),
        page('dates', () => import('./pages/admin/dates')),
        page('runs', () => import('./pages/admin/runs')),
        page('mail', () => import('./pages/admin/mail')),
        page('audit', () => import('./pages/admin/audit')),
      ]),
      page('*', () => import('./pages/not-found')),
    ],
  },
];
