import { createContext, use, useEffect, useMemo, useState, type ReactNode } from 'react';

interface Notices {
  tell: (text: string) => void;
  /** Stays until it is dismissed. */
  warn: (text: string) => void;
}

const SHOWN_MS = 8000;
const NoticesContext = createContext<Notices>({ tell: () => undefined, warn: () => undefined });

export const useNotices = (): Notices => use(NoticesContext);

/** Says how an action went, on screen and to screen readers. */
export function NoticeBoard({ children }: { children: ReactNode }): ReactNode {
  const [notice, setNotice] = useState<{ text: string; isWarning: boolean; at: number } | null>(null);
  const notices = useMemo<Notices>(
    () => ({
      tell: (text) => setNotice({ text, isWarning: false, at: Date.now() }),
      warn: (text) => setNotice({ text, isWarning: true, at: Date.now() }),
    }),
    [],
  );
  useEffect(() => {
    if (!notice || notice.isWarning) return;
    // An action often removes the button that began it, and the focus with it.
    if (document.activeElement === document.body) document.querySelector('h1')?.focus({ preventScroll: true });
    const timer = setTimeout(() => setNotice(null), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <NoticesContext value={notices}>
      {children}
      <div className="notices" role="status">
        {notice && (
          <div key={notice.at} className={notice.isWarning ? 'notice is-warning' : 'notice'}>
            {notice.text}
            <button type="button" aria-label="Dismiss" onClick={() => setNotice(null)}>
              ×
            </button>
          </div>
        )}
      </div>
    </NoticesContext>
  );
}
