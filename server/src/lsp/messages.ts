// What the user sees outside any document.
import { MessageType, ShowMessageNotification, type Connection } from 'vscode-languageserver/node';
import type { Logger } from '../files/logger.js';

/** Settings pass through many wrong states while they are typed. */
const TYPING_GRACE_MS = 1500;

export class Messages implements Logger {
  #problems: readonly string[] = [];
  #quietUntil = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly connection: Connection) {}

  warn(message: string): void {
    this.connection.console.warn(message);
  }

  error(message: string): void {
    this.connection.console.error(message);
  }

  failure(error: unknown): void {
    this.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
  }

  show(message: string, type: MessageType = MessageType.Warning): void {
    // VS Code makes a link of `[text](target)`, even in a plain message.
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type,
      message: message.replaceAll('](', '] ('),
    });
  }

  noteSettingsTyped(): void {
    this.#quietUntil = performance.now() + TYPING_GRACE_MS;
  }

  /** Shows those that are new. */
  showProblems(problems: readonly string[]): void {
    clearTimeout(this.#timer);
    const wait = this.#quietUntil - performance.now();
    if (wait > 0) {
      this.#timer = setTimeout(() => this.showProblems(problems), wait);
      return;
    }
    for (const problem of problems.filter((text) => !this.#problems.includes(text))) {
      this.warn(problem);
      this.show(problem);
    }
    this.#problems = problems;
  }
}
