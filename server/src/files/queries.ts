// Facts that are derived from files. Each is kept until something that it read changes.
import { remembered } from '../base/collections.js';
import type { Files, Query } from './files.js';

/** Called when something that it read has changed. */
export type Reader = () => void;

/** Each is told once, and is added again when it reads again. */
export class Readers {
  #readers: Set<Reader> | undefined;

  add(reader: Reader | undefined): void {
    if (reader) (this.#readers ??= new Set()).add(reader);
  }

  notify(): void {
    const readers = this.#readers;
    this.#readers = undefined;
    readers?.forEach((reader) => reader());
  }
}

/** It outlives its answers, so that what it reads never gathers more than one reader for it. */
class Question extends Readers {
  answer: { readonly value: unknown } | undefined;
  readonly files: Files;

  constructor(filesFor: (reader: Reader) => Files) {
    super();
    this.files = filesFor(() => {
      this.answer = undefined;
      this.notify();
    });
  }
}

export class Queries {
  readonly #questions = new Map<Query<unknown>, Map<string, Question>>();

  constructor(private readonly filesFor: (reader: Reader) => Files) {}

  ask<Answer>(query: Query<Answer>, uris: readonly string[], reader: Reader | undefined): Answer {
    const questions = remembered(this.#questions, query, () => new Map<string, Question>());
    const question = remembered(questions, uris.join(' '), () => new Question(this.filesFor));
    question.add(reader);
    question.answer ??= { value: query(question.files, ...uris) };
    return question.answer.value as Answer;
  }
}
