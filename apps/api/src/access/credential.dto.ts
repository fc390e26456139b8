import { z } from 'zod';

/** A credential as someone typed it. It is bounded, so that hashing it is cheap, and otherwise checked by whatever takes it. */
export const typed = z.string().min(1, 'Fill this in.').max(1024, 'This is too long.');
