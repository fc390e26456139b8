import { z } from 'zod';

export const authenticatorSetUp = z.object({
  secret: z.string().describe('For typing into the app.'),
  uri: z.string().describe('For a QR code.'),
});
export type AuthenticatorSetUp = z.infer<typeof authenticatorSetUp>;
