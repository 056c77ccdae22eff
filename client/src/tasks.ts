// Tasks of the type "jsr198" run the command line that we bring, so that they need no Node and nothing on the PATH.
import { spawn, type ChildProcess } from 'node:child_process';
import * as vscode from 'vscode';

const TYPE = 'jsr198';
const WRONG_CALL = 2;

export function provideTasks(executable: string): vscode.Disposable {
  return vscode.tasks.registerTaskProvider(TYPE, {
    provideTasks: () => [],
    resolveTask({ definition, scope = vscode.TaskScope.Workspace, name, problemMatchers }) {
      const folder = typeof scope === 'object' ? scope : vscode.workspace.workspaceFolders?.[0];
      // Only this copy of the definition has its variables filled in.
      const execution = new vscode.CustomExecution(({ args }) => {
        const words = Array.isArray(args) ? args.map(String) : [];
        return Promise.resolve(terminalFor([executable, ...words], folder?.uri.fsPath));
      });
      return new vscode.Task(definition, scope, name, TYPE, execution, problemMatchers);
    },
  });
}

function terminalFor(args: string[], cwd: string | undefined): vscode.Pseudoterminal {
  const [written, closed] = [new vscode.EventEmitter<string>(), new vscode.EventEmitter<number>()];
  const write = (text: string) => written.fire(text.replaceAll('\n', '\r\n'));
  let child: ChildProcess | undefined;
  return {
    onDidWrite: written.event,
    onDidClose: closed.event,
    open() {
      const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1', FORCE_COLOR: '1' };
      child = spawn(process.execPath, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
      for (const stream of [child.stdout, child.stderr]) stream?.setEncoding('utf8').on('data', write);
      child.on('error', ({ message }) => write(`Cannot run jsr198-ls: ${message}\n`));
      child.on('close', (status) => closed.fire(status ?? WRONG_CALL));
    },
    close: () => child?.kill(),
  };
}
