import { FAMILY_CODES, type FamilyCode } from '@cler/eligibility';
import type { reviewCounts, reviewSummary } from '@cler/family-reviews';
import { addDays, countOf, formatCount, isError, type Quarter } from '@cler/fehb';
import { Clock, type Page } from '@cler/platform';
import type { z } from 'zod';
import type { ApiClient } from './api-client';
import type { DemoService } from './demo-service';

type Review = z.infer<typeof reviewSummary>;
type Counts = z.infer<typeof reviewCounts>;

const DAYS_OF_NOTICE = 31;
const OVER_AGE = 181;

const listReviews = async (opm: ApiClient): Promise<Review[]> =>
  (await opm.get<Page<Review>>('/family-reviews?pageSize=500')).items;

/** Waits for the check, and takes some reviews of children over 26 to each state. The rest are left for the visitor. */
export async function reviewFamilies(service: DemoService, quarter: Quarter): Promise<void> {
  const opm = await service.as('opm');
  await opm.poll<Counts>(`/quarters/${quarter}/family`, ({ notChecked }) =>
    notChecked.every(({ why }) => why !== 'not-run'),
  );
  const request = { move: 'request-proof' };
  const answered = [request, { move: 'receive-proof' }];
  const day = addDays(service.app.get(Clock).today(), DAYS_OF_NOTICE);
  const removal = [
    ...answered,
    { move: 'decide-removal', day, note: 'The enrollee writes that the child has a job, and is not disabled.' },
  ];
  const stories = [
    [request],
    [...answered, { move: 'verify', note: "A doctor's certificate shows a disability since childhood." }],
    removal,
    [...removal, { move: 'request-reconsideration' }],
  ];
  const reviews = (await listReviews(opm)).filter(({ codes, officeId }) => officeId && codes.includes(OVER_AGE));
  for (const [index, { id, officeId }] of reviews.entries()) {
    const office = await service.as('payroll', officeId);
    for (const decision of stories[index] ?? []) await office.post(`/family-reviews/${id}/moves`, decision);
  }
}

export async function describeFamilies(opm: ApiClient, quarter: Quarter): Promise<string> {
  const reviews = await listReviews(opm);
  const { notChecked } = await opm.get<Counts>(`/quarters/${quarter}/family`);
  const errors = reviews.flatMap(({ codes }) => codes.filter(isError)) as FamilyCode[];
  return [
    '',
    `${countOf(reviews.length, 'family member')} to review`,
    ...[...new Set(errors)]
      .sort()
      .map(
        (code) =>
          `  ${formatCount(errors.filter((each) => each === code).length).padStart(5)}  ${code}  ${FAMILY_CODES[code]}`,
      ),
    ...notChecked.map(({ carrierId }) => `  Carrier ${carrierId} sent no family members, so they are not checked.`),
  ].join('\n');
}
