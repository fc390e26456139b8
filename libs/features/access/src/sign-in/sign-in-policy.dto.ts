import { z } from 'zod';

export const signInPolicy = z.object({
  requiresSecondFactor: z.boolean().describe('Whether people need more than a password. Tokens are not affected.'),
});
export type SignInPolicyDto = z.infer<typeof signInPolicy>;
