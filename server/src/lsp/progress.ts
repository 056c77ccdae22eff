import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver/node';
import type { Progress } from '../workspace/platforms.js';

/** Later work is shown only if it takes this long, so that typing causes no flicker. */
const QUIET_MS = 400;
const REPORT_INTERVAL_MS = 100;

export class ProgressDisplay {
  #reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  /** Zero at first, so that the first indexing is always shown. */
  #nextReportAt: number | undefined = 0;

  constructor(private readonly connection: Connection) {}

  /** Undefined ends it. */
  update(progress: Progress | undefined): void {
    const now = performance.now();
    if (!progress) {
      void this.#reporter?.then((reporter) => reporter?.done());
      this.#reporter = this.#nextReportAt = undefined;
      return;
    }
    if (now < (this.#nextReportAt ??= now + QUIET_MS)) return;
    this.#nextReportAt = now + REPORT_INTERVAL_MS;
    const { activity, done, total } = progress;
    const message = total === undefined ? activity : `${activity} ${done}/${total}`;
    void (this.#reporter ??= this.#begin()).then((reporter) => reporter?.report(message));
  }

  async #begin(): Promise<WorkDoneProgressServerReporter | undefined> {
    const reporter = await this.connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin('JSR-198');
    return reporter;
  }
}
