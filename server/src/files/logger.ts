/** `console` is one. */
export interface Logger {
  warn(message: string): void;
  error(message: string): void;
}

export const SILENT_LOGGER: Logger = { warn: () => undefined, error: () => undefined };
