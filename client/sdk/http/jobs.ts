import type { ProblemBody } from "../../../server/problem.js";
import { InvoluteError } from "../error.js";
import type { OperationName, ReplyOf, RequestOf } from "../operations.js";
import type { BatchDefaults, BatchEntry, BatchItems, CallOptions, Progress } from "../types.js";
import { LINES_TYPE, lineOf } from "./batch.js";
import type { Call, Connection } from "./connection.js";
import { delay } from "./waiting.js";

export interface Job {
  id: string;
  state: "queued" | "running" | "succeeded" | "failed" | "cancelled";
  progress: Progress & { items: number; itemsDone: number; itemsFailed: number };
  createdAt: string;
  endedAt?: string;
}

export interface JobWithOutcome<Result = unknown> extends Job {
  /** The operation's reply, or a batch's first page. */
  result?: Result;
  error?: ProblemBody;
}

export interface SubmitOptions extends CallOptions {
  /** Makes it safe to submit again from another call. The client's own retries are safe without one. */
  readonly idempotencyKey?: string;
}

export interface WaitOptions extends CallOptions {
  /** Called at each change of the job. */
  readonly onProgress?: (progress: Job["progress"], job: Job) => void;
}

const LONGEST_PAGE = 1000;
const POLL_MS = 250;
/** Jobs survive a restart of the service, and so does a wait for one. */
const LONGEST_OUTAGE_MS = 60_000;
/** How long an abort may take to reach the service. */
const CANCELLING_MS = 3000;

export class Jobs {
  constructor(private readonly connection: Connection) {}

  /** Computes as a job, and gives the reply. An abort cancels the job. */
  async run<Name extends OperationName>(
    operation: Name,
    input: RequestOf<Name>,
    options: WaitOptions = {},
  ): Promise<ReplyOf<Name>> {
    const { signal } = options;
    // A job can be cancelled only once its id is here, so its submission outlasts an abort for a while.
    const late = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const startGrace = (): void => {
      timer = setTimeout(() => late.abort(signal?.reason), CANCELLING_MS);
    };
    signal?.addEventListener("abort", startGrace);
    let job: Job | undefined;
    try {
      job = await this.post({ body: JSON.stringify({ operation, input }), flightSignal: late.signal }, { signal });
      return await this.wait(job.id, options);
    } catch (error) {
      const isAbandoned = signal?.aborted || !(error instanceof InvoluteError);
      if (job && isAbandoned) await this.cancel(job.id, { signal: late.signal }).catch(() => {});
      throw error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", startGrace);
    }
  }

  async submit<Name extends OperationName>(
    operation: Name,
    input: RequestOf<Name>,
    options: SubmitOptions = {},
  ): Promise<Job> {
    return this.post({ body: JSON.stringify({ operation, input }) }, options);
  }

  async submitBatch(items: BatchItems, options: SubmitOptions & { defaults?: BatchDefaults } = {}): Promise<Job> {
    const lines = [lineOf({ defaults: options.defaults ?? {} })];
    for await (const item of items) lines.push(lineOf(item));
    return this.post({ body: new Blob(lines), headers: { "content-type": LINES_TYPE } }, options);
  }

  get<Result = unknown>(id: string, { signal }: CallOptions = {}): Promise<JobWithOutcome<Result>> {
    return this.connection.json({ method: "GET", path: pathOf(id), signal });
  }

  cancel(id: string, { signal }: CallOptions = {}): Promise<Job> {
    return this.connection.json({ method: "DELETE", path: pathOf(id), signal });
  }

  /** Gives a job's result when it ends, or throws its error. An abort ends the wait, and not the job. */
  async wait<Result = unknown>(id: string, options: WaitOptions = {}): Promise<Result> {
    await this.follow(id, options);
    const { state, result, error } = await this.get<Result>(id, options);
    if (state === "succeeded") return result as Result;
    const detail = `The job ${id} was cancelled.`;
    throw new InvoluteError(error ?? { title: "The job was cancelled", status: 0, code: "job-cancelled", detail });
  }

  /** A batch's entries in input order, as they come to be there. */
  async *results(id: string, { signal }: CallOptions = {}): AsyncGenerator<BatchEntry> {
    for (let offset: number | null = 0; offset !== null; ) {
      const path = `${pathOf(id)}/results?offset=${offset}&limit=${LONGEST_PAGE}`;
      const page: { results: BatchEntry[]; next: number | null } = await this.connection.json({
        method: "GET",
        path,
        signal,
      });
      yield* page.results;
      if (page.next === offset) await delay(POLL_MS, signal);
      offset = page.next;
    }
  }

  /** The caller's jobs, newest first. */
  async *list({ signal }: CallOptions = {}): AsyncGenerator<Job> {
    for (let before: string | null = ""; before !== null; ) {
      const path = `jobs?before=${encodeURIComponent(before)}`;
      const page: { jobs: Job[]; next: string | null } = await this.connection.json({ method: "GET", path, signal });
      yield* page.jobs;
      before = page.next;
    }
  }

  private post(call: Partial<Call>, { signal, idempotencyKey = randomKey() }: SubmitOptions): Promise<Job> {
    const headers = { ...call.headers, "idempotency-key": idempotencyKey };
    return this.connection.json({ ...call, method: "POST", path: "jobs", headers, signal });
  }

  /** Each event holds the whole job, so nothing is missed by connecting again. */
  private async follow(id: string, { signal, onProgress }: WaitOptions): Promise<void> {
    const { connection } = this;
    let heardAt = Number.NEGATIVE_INFINITY;
    for (;;) {
      let failure = connection.unexpected(200, "no events");
      try {
        for await (const line of connection.lines({ method: "GET", path: `${pathOf(id)}/events`, signal })) {
          if (!line.startsWith("data:")) continue;
          const job = connection.parse<Job>(line.slice("data:".length));
          heardAt = Date.now();
          onProgress?.(job.progress, job);
          if (job.state !== "queued" && job.state !== "running") return;
        }
      } catch (error) {
        if (!isOutage(error)) throw error;
        failure = error;
      }
      if (Date.now() - heardAt > LONGEST_OUTAGE_MS) throw failure;
      await delay(POLL_MS, signal);
    }
  }
}

function pathOf(id: string): string {
  return `jobs/${encodeURIComponent(id)}`;
}

function isOutage(error: unknown): error is InvoluteError {
  return error instanceof InvoluteError && (error.code === "unreachable" || error.status > 500);
}

/** A page that is not served over HTTPS has no `randomUUID`. */
function randomKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}
