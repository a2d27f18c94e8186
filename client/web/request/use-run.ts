import { useRef, useState } from "preact/hooks";
import { Failure as Unreadable } from "../../common/failure.js";
import { InvoluteError, type Progress } from "../../sdk/client.js";
import { type Draft, inputOf } from "./draft.js";
import { type Place, placeAt, placeOf } from "./places.js";
import { ask, type Question } from "./service.js";

export interface Failure {
  readonly title: string;
  readonly detail: string;
  readonly code?: string;
  readonly place?: Place;
}

export interface Answer extends Question {
  readonly reply: unknown;
}

export type Run = { readonly draft: Draft; readonly startedAt: number } & (
  | { readonly state: "running"; readonly progress?: Progress }
  | { readonly state: "cancelled" }
  | { readonly state: "failed"; readonly failure: Failure }
  | { readonly state: "answered"; readonly answer: Answer; readonly seconds: number }
);

export interface Runner {
  readonly run?: Run;
  start(draft: Draft): Promise<void>;
  cancel(): void;
}

/** The reader of lists gives its advice in terms of the command line. */
const WITH_FLAGS = /with --\w+(?:(?:,| and) --\w+)*/;

export function failureOf(error: unknown, draft: Draft): Failure {
  if (error instanceof InvoluteError) {
    const { title, detail, code, pointer, position } = error;
    return { title, detail, code, place: placeOf(draft, pointer, position) };
  }
  if (error instanceof Unreadable) {
    const { title, detail } = error.problem;
    return { title, detail: detail.replace(WITH_FLAGS, "in the form"), place: error.place && placeAt(error.place) };
  }
  return { title: "The request failed", detail: String(error) };
}

/** One computation at a time. Starting another aborts the last, and an aborted one changes nothing. */
export function useRun(): Runner {
  const [run, setRun] = useState<Run>();
  const current = useRef<AbortController | undefined>(undefined);

  async function start(draft: Draft): Promise<void> {
    current.current?.abort();
    current.current = new AbortController();
    const { signal } = current.current;
    const base = { draft, startedAt: performance.now() };
    let hasEnded = false;
    const report = (next: Run): void => {
      if (!signal.aborted && !hasEnded) setRun(next);
      hasEnded ||= next.state !== "running";
    };
    report({ ...base, state: "running" });
    try {
      const question = { operation: draft.operation, input: inputOf(draft) };
      // A copy in another syntax is asked for separately. The page itself reads the plain one.
      const plain = { ...question, input: { ...question.input, format: undefined } };
      const reply = await ask(plain, signal, (progress) => report({ ...base, state: "running", progress }));
      const seconds = (performance.now() - base.startedAt) / 1000;
      report({ ...base, state: "answered", answer: { ...question, reply }, seconds });
    } catch (error) {
      report({ ...base, state: "failed", failure: failureOf(error, draft) });
    }
  }

  function cancel(): void {
    current.current?.abort();
    setRun((last) => (last?.state === "running" ? { ...last, state: "cancelled" } : last));
  }

  return { run, start, cancel };
}
