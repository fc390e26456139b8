import type { ReactNode } from 'react';
import { Button } from './button';

interface Props {
  isRevealed: boolean;
  onChange: (isRevealed: boolean) => void;
}

export function RevealButton({ isRevealed, onChange }: Props): ReactNode {
  return (
    <Button look="link" onClick={() => onChange(!isRevealed)}>
      {isRevealed ? 'Hide SSNs' : 'Reveal SSNs (audited)'}
    </Button>
  );
}
