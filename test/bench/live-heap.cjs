// Preloaded into a server, to print on a signal how many KB of its heap survive a collection.
process.on('SIGUSR2', () => {
  globalThis.gc();
  process.stderr.write(String(process.memoryUsage().heapUsed >> 10));
});
