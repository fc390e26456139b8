const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Resolves at Ctrl-C or a request to end. Further signals change nothing: npm passes Ctrl-C on a second time, and
 * dying of that would leave the embedded PostgreSQL running.
 */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of SIGNALS) process.on(signal, () => resolve());
  });
}
