import { Refused, type View } from '../../api/client';
import { queryClient } from '../../api/queries';

export type DiscrepancyDetail = View<'DiscrepancyDetail'>;

export interface DiscrepancyProps {
  discrepancy: DiscrepancyDetail;
}

/** The path parameter of a discrepancy's routes. */
export const at = ({ id }: Pick<DiscrepancyDetail, 'id'>): { params: { path: { id: number } } } => ({
  params: { path: { id } },
});

/** Someone else may have answered. What was typed stays, beside what they did. */
export async function showLatestOnConflict(error: unknown): Promise<never> {
  if (error instanceof Refused && error.status === 409) await queryClient.invalidateQueries();
  throw error;
}
