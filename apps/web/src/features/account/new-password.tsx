import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { TextField } from '../../inputs/fields';
import { refuse } from '../../inputs/use-form';

export const NO_NEW_PASSWORD = { password: '', again: '' };

export function NewPasswordFields(): ReactNode {
  const least = useGet('/sign-in').data?.passwordLength.min;
  const hint = least && `At least ${least} characters. A few unrelated words work well.`;
  return (
    <>
      <TextField name="password" label="New password" type="password" autoComplete="new-password" hint={hint} />
      <TextField name="again" label="The same again" type="password" autoComplete="new-password" />
    </>
  );
}

export function newPasswordOf({ password, again }: typeof NO_NEW_PASSWORD): string {
  return password === again ? password : refuse('again', 'The two passwords differ. Type it again.');
}
