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

/** Once all is closed, a connection that still tries to reach a lost server must not keep the process alive. */
export function exitSoon(): void {
  setTimeout(() => process.exit(), 2000).unref();
}
