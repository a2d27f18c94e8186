import type { Job, OperationName, Progress } from "../../sdk/client.js";
import type { Input } from "./draft.js";

export interface Question {
  readonly operation: OperationName;
  readonly input: Input;
}

export interface Status {
  readonly phase: "running" | "queued" | "unreachable";
  readonly progress?: Progress;
  readonly jobId?: string;
}

export type Report = (status: Status) => void;

export interface Engine {
  /** For what a view needs, which is always quick. */
  compute(question: Question, signal: AbortSignal): Promise<unknown>;
  /** An abort asks it to stop. It rejects only once that has happened. */
  ask(question: Question, signal: AbortSignal, report: Report): Promise<unknown>;
  /** Only a service has them. */
  readonly jobs?: {
    /** As `ask`, for a job that is there already. */
    follow(id: string, signal: AbortSignal, report: Report): Promise<unknown>;
    list(): AsyncIterable<Job>;
    cancel(id: string): Promise<unknown>;
  };
}
