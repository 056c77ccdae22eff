// Loaded by `npm run coverage`. Tests end a server with SIGTERM, on which Node writes no coverage unless it exits.
if (process.argv.includes('--stdio')) process.on('SIGTERM', () => process.exit());
else process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(__filename)}`;
