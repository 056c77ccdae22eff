const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Ctrl+C and its like end the process only after `work`, since a listener cannot run before that returns. */
export function uninterrupted<Result>(work: () => Result): Result {
  const release = () => ENDING_SIGNALS.forEach((signal) => process.off(signal, endBy));
  const endBy = (signal: NodeJS.Signals) => {
    release();
    // Windows cannot send the others.
    process.kill(process.pid, process.platform === 'win32' ? 'SIGINT' : signal);
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, endBy);
  try {
    return work();
  } finally {
    // Only between two turns of the event loop is a waiting signal sure to arrive.
    setImmediate(() => setImmediate(release));
  }
}
