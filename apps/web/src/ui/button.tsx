import type { ComponentProps, ReactNode } from 'react';
import { Link } from 'react-router';

const LOOKS = {
  primary: 'usa-button',
  plain: 'usa-button usa-button--outline',
  link: 'usa-button usa-button--unstyled',
};

export interface Looks {
  look?: keyof typeof LOOKS;
}

export function Button({ look = 'plain', ...props }: Looks & ComponentProps<'button'>): ReactNode {
  return <button type="button" className={LOOKS[look]} {...props} />;
}

export function LinkButton({ look = 'plain', ...props }: Looks & ComponentProps<typeof Link>): ReactNode {
  return <Link className={LOOKS[look]} {...props} />;
}

export function Download({ look = 'plain', ...props }: Looks & ComponentProps<'a'>): ReactNode {
  return <a className={LOOKS[look]} download {...props} />;
}
