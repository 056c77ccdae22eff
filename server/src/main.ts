#!/usr/bin/env node
// Loads only the half that is asked for: neither should pay for the other's start-up.
const TRANSPORT = /^--(?:stdio$|node-ipc$|(?:socket|pipe)(?:=|$))/;
const args = process.argv.slice(2);

if (args.some((arg) => TRANSPORT.test(arg))) {
  void import('./lsp/server.js').then(({ startServer }) => startServer());
} else {
  void import('./cli/run.js').then(({ runCommandLine }) => (process.exitCode = runCommandLine(args)));
}
