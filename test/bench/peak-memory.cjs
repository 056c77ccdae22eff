// Preloaded into a process, to print its peak resident memory in KB as it exits.
process.on('exit', () => process.stderr.write(String(process.resourceUsage().maxRSS)));
