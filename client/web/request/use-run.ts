import { useRef, useState } from "preact/hooks";
import { type Draft, inputOf } from "./draft.js";
import { ENGINE } from "./engine.js";
import { type Failure, failureOf, fallbackOf } from "./failures.js";
import type { Question, Report, Status } from "./question.js";
import { type KeptRun, LAST_RUN, rememberJob } from "./storage.js";

export interface Answer extends Question {
  readonly reply: unknown;
}

export interface Working extends Status {
  readonly state: "running";
  /** When it last left the queue. */
  readonly workingSince: number;
  readonly isCancelling: boolean;
}

type Outcome =
  | { readonly state: "cancelled" }
  | { readonly state: "failed"; readonly failure: Failure }
  | { readonly state: "answered"; readonly answer: Answer; readonly seconds: number };

export type Run = { readonly draft: Draft; readonly startedAt: number } & (Working | Outcome);

export interface Runner {
  readonly run?: Run;
  /** Computes a draft, or takes up a run where it was left. */
  start(kept: KeptRun): Promise<void>;
  cancel(): void;
}

function answerOf(draft: Draft, reply: unknown): Answer {
  return { operation: draft.operation, input: inputOf(draft), reply };
}

/** The page reads the plain format, and spells the others itself. */
function ask({ draft, jobId }: KeptRun, signal: AbortSignal, report: Report): Promise<unknown> {
  if (jobId && ENGINE.jobs) return ENGINE.jobs.follow(jobId, signal, report);
  return ENGINE.ask({ operation: draft.operation, input: { ...inputOf(draft), format: undefined } }, signal, report);
}

/** One computation at a time. Starting another cancels the last. `onAmend` learns of a draft that gave way to another. */
export function useRun(onAmend: (before: Draft, after: Draft) => void): Runner {
  const [run, setRun] = useState<Run>();
  const current = useRef<AbortController | undefined>(undefined);

  async function start(given: KeptRun): Promise<void> {
    current.current?.abort();
    const controller = new AbortController();
    current.current = controller;
    const startedAt = performance.now();
    let [kept, workingSince] = [given, startedAt];

    function show(state: Working | Outcome, more: Partial<KeptRun> = {}): void {
      if (current.current !== controller) return;
      setRun({ draft: kept.draft, startedAt, ...state });
      if (!LAST_RUN.write({ ...kept, ...more })) LAST_RUN.write(kept);
    }

    const report: Report = (status) => {
      if (status.phase === "queued") workingSince = performance.now();
      if (status.jobId && status.jobId !== kept.jobId) rememberJob(status.jobId, kept.draft);
      kept = { ...kept, jobId: status.jobId ?? kept.jobId };
      show({ state: "running", ...status, workingSince, isCancelling: controller.signal.aborted });
    };

    /** If the fallback is refused too, the first refusal stands. */
    async function withFallback(error: unknown): Promise<unknown> {
      const [first, draft] = [kept, fallbackOf(error, kept.draft)];
      if (!draft) throw error;
      kept = { draft };
      try {
        const reply = await ask(kept, controller.signal, report).catch(withFallback);
        onAmend(given.draft, kept.draft);
        return reply;
      } catch {
        kept = first;
        throw error;
      }
    }

    if (given.isCancelled) return show({ state: "cancelled" });
    try {
      if (!given.answer) report({ phase: "running" });
      const reply = given.answer?.reply ?? (await ask(kept, controller.signal, report).catch(withFallback));
      const seconds = given.answer?.seconds ?? (performance.now() - workingSince) / 1000;
      show({ state: "answered", answer: answerOf(kept.draft, reply), seconds }, { answer: { reply, seconds } });
    } catch (error) {
      if ((error as Error).name === "AbortError") show({ state: "cancelled" }, { isCancelled: true });
      else show({ state: "failed", failure: failureOf(error, kept.draft) });
    }
  }

  function cancel(): void {
    current.current?.abort();
    setRun((last) => (last?.state === "running" ? { ...last, isCancelling: true } : last));
  }

  return { run, start, cancel };
}
