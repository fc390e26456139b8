import { createContext, use, useId, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { Button, type Looks } from './button';

/** Closes the dialog that a form is in, if it is in one. */
export const CloseDialog = createContext<(() => void) | undefined>(undefined);

interface Props {
  title: string;
  wide?: boolean;
  children: ReactNode;
}

/** The browser's modal dialog, which keeps the focus inside and gives it back. Without `onClose`, Escape does nothing. */
export function Dialog({ title, wide, onClose, children }: Props & { onClose?: () => void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => {
      element?.close();
      // The button that opened it may be gone by now.
      const isLost = document.activeElement === document.body || element?.contains(document.activeElement);
      if (isLost) document.querySelector('h1')?.focus({ preventScroll: true });
    };
  }, []);
  return createPortal(
    <dialog
      ref={dialog}
      className={wide ? 'dialog is-wide' : 'dialog'}
      aria-labelledby={id}
      onCancel={(event) => {
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose?.();
      }}
    >
      <h2 id={id}>{title}</h2>
      <CloseDialog value={onClose}>{children}</CloseDialog>
    </dialog>,
    document.body,
  );
}

export function DialogButton({ label, look, ...dialog }: Props & Looks & { label: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button look={look} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {label}
      </Button>
      {isOpen && <Dialog {...dialog} onClose={() => setOpen(false)} />}
    </>
  );
}

/** For a dialog whose form has given way to its result. */
export function CloseButton({ autoFocus }: { autoFocus?: boolean }): ReactNode {
  return (
    <Button look="primary" autoFocus={autoFocus} onClick={use(CloseDialog)}>
      Close
    </Button>
  );
}
