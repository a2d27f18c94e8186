import type { Progress } from "../pool/executor.js";
import { jsonOf, pack } from "../pool/packing.js";
import { Problem, type ProblemBody } from "../problem.js";

export const JOB_STATES = ["queued", "running", "succeeded", "failed", "cancelled"] as const;
export type JobState = (typeof JOB_STATES)[number];

/** A single job has one item, whose result is a reply or a problem. A batch's results are its entries. */
export type JobKind = "single" | "batch";

export interface NewJob {
  /** Ids ascend with time. */
  readonly id: string;
  /** The digest of the key that sent it, or nothing in a service without keys. */
  readonly owner: string;
  readonly kind: JobKind;
  /** As JSON. */
  readonly defaults: string;
  readonly items: number;
  readonly idempotencyKey: string | undefined;
  /** The digest of the request, by which a repeated one is known. */
  readonly fingerprint: string;
  readonly createdAt: number;
}

export interface Job extends Omit<NewJob, "defaults" | "idempotencyKey"> {
  readonly state: JobState;
  readonly itemsDone: number;
  readonly itemsFailed: number;
  readonly progress: Progress;
  readonly endedAt: number | undefined;
}

/** An item without a result, in the hands of one process. */
export interface Claim {
  readonly jobId: string;
  readonly kind: JobKind;
  readonly defaults: string;
  readonly index: number;
  /** As JSON. */
  readonly item: string;
  /** How often it was begun before, by a process that then died. */
  readonly tries: number;
  /** Claims that share one take a single worker between them. When it fires, those that have not started go back. */
  readonly recall?: AbortSignal;
}

export interface StoredResult {
  readonly index: number;
  readonly json: Uint8Array;
}

/** Resolves to whether the item is dealt with. If not, it goes back to the queue. */
export type ClaimHandler = (claim: Claim) => Promise<boolean>;

/** A page of results ends with the one that takes it past this size. */
export const PAGE_BYTES = 8 * 2 ** 20;

/** Where jobs are kept. Each write is atomic, durable once it resolves, and harmless to repeat. */
export interface JobStore {
  /** Whether it lately took a write, or would have. */
  readonly isWritable: boolean;

  /** Adds items to a job that is not yet accepted, and so neither runs nor shows. */
  stage(id: string, firstIndex: number, items: readonly string[]): Promise<void>;
  /** Drops the items of a job that was not accepted. */
  unstage(id: string): Promise<void>;
  /** The id of this job, or of an earlier one with its idempotency key. Nothing if `mostOpen` jobs have not ended. */
  accept(job: NewJob, mostOpen: number): Promise<string | undefined>;

  find(id: string): Promise<Job | undefined>;
  /** Newest first. */
  list(owner: string, beforeId: string | undefined, limit: number): Promise<Job[]>;
  /** Ascending, the results with an index from `start` to before `end`, and where the page stopped. */
  results(id: string, start: number, end: number): Promise<{ results: StoredResult[]; end: number }>;
  openCount(): Promise<number>;
  cancel(id: string): Promise<void>;
  /** Forgets the jobs that ended before a time. */
  purge(endedBefore: number): Promise<void>;

  /** Hands items to `handler` from now on, enough for so many workers. */
  startClaiming(handler: ClaimHandler, workers: number): void;
  /** Resolves when the handler has let go of every claim. */
  stopClaiming(): Promise<void>;
  setTries(claim: Claim, tries: number): Promise<void>;
  /** Keeps an item's first result, and ends the job with its last item. */
  finish(claim: Claim, result: Buffer, hasFailed: boolean): Promise<void>;
  /** Marks a job as running, unless it has ended. */
  report(id: string, progress: Progress): Promise<void>;

  close(): Promise<void>;
}

export function hasEnded({ state }: Job): boolean {
  return state !== "queued" && state !== "running";
}

export function newerFormat(found: number | string, known: number): Error {
  return new Error(`Its jobs are in format ${found}, and this version reads up to ${known}. Upgrade Involute.`);
}

/**
 * An item as it was sent, but packed, or the problem with a line that could not be read.
 * This text is part of both stored formats, and so of a job's fingerprint.
 */
type StoredItem = { readonly sent: unknown } | { readonly unreadable: ProblemBody };

export function encodeItem(item: unknown): string {
  try {
    return jsonOf(item instanceof Problem ? { unreadable: item } : { sent: pack(item) });
  } catch (problem) {
    return encodeItem(problem);
  }
}

/** What a fingerprint takes from an encoded item: not a problem's wording, which a later version may change. */
export function essenceOf(text: string): string {
  return text.startsWith('{"unreadable"') ? "unreadable" : text;
}

export function decodeItem(text: string): unknown {
  const stored = JSON.parse(text) as StoredItem;
  return "unreadable" in stored ? Problem.from(stored.unreadable) : stored.sent;
}

/** `docs/jobs.md` explains each. */
export const JOB_LIMITS = {
  jobItems: 1_000_000,
  jobBytes: 2 ** 30,
  /** Redis holds no value past 512 MiB. */
  jobResultBytes: 500 * 2 ** 20,
} as const;

export function jobLimitExceeded(limit: keyof typeof JOB_LIMITS, cause: string, status?: number): Problem {
  const detail = `${cause} The limit "${limit}" is ${JOB_LIMITS[limit]}.`;
  return new Problem("limit-exceeded", detail, status ? { limit, status } : { limit });
}
