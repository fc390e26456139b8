import { hash, verify } from '@node-rs/argon2';
import { wrongField } from '../fields.dto';
import { newSecret } from '../secrets';
import type { Account } from './account.entity';

/** NIST SP 800-63B asks for length, and forbids rules about kinds of characters. */
export const PASSWORD_LENGTH = { min: 15, max: 256 };

const ARGON2ID_COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };
const KEY_RUNS = ['1234567890', 'abcdefghijklmnopqrstuvwxyz', 'qwertyuiopasdfghjklzxcvbnm'].map((run) =>
  run.repeat(30),
);
const MIN_OWN_CHARACTERS = 8;

let decoy: Promise<string> | undefined;

/** Refuses a password that is too short, too long or plain to guess. */
export async function hashNewPassword(typed: string, owner: Pick<Account, 'email' | 'name'>): Promise<string> {
  const password = typed.normalize('NFKC');
  const { length } = Array.from(password);
  const { min, max } = PASSWORD_LENGTH;
  if (length < min) throw wrongField('password', `Use at least ${min} characters. A few unrelated words work well.`);
  if (length > max) throw wrongField('password', `Use at most ${max} characters.`);
  if (isGuessable(password.toLowerCase(), owner)) {
    throw wrongField('password', 'This is easy to guess. Avoid repeats, runs of keys, and your own name or address.');
  }
  return hash(password, ARGON2ID_COST);
}

/** Takes as long where there is no password, so that the time does not tell who has an account. */
export async function isPassword(typed: string, passwordHash: string | null): Promise<boolean> {
  const stand = await (decoy ??= hash(newSecret(), ARGON2ID_COST));
  return verify(passwordHash ?? stand, typed.normalize('NFKC'));
}

function isGuessable(password: string, { email, name }: Pick<Account, 'email' | 'name'>): boolean {
  const own = [email, name.toLowerCase(), 'password'].reduce((rest, known) => rest.replaceAll(known, ''), password);
  return own.length < MIN_OWN_CHARACTERS || /^(.{1,7})\1+$/su.test(own) || KEY_RUNS.some((run) => run.includes(own));
}
