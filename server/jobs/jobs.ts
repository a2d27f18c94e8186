import { createHash, randomBytes } from "node:crypto";
import { quote } from "../math/base/errors.js";
import { jsonOf } from "../pool/packing.js";
import { Problem } from "../problem.js";
import type { Batch } from "./items.js";
import type { JobKind, NewJob } from "./store.js";
import {
  encodeItem,
  essenceOf,
  hasEnded,
  JOB_LIMITS,
  type Job,
  type JobStore,
  jobLimitExceeded,
  type StoredResult,
} from "./store.js";

export interface ResultPage {
  readonly results: readonly StoredResult[];
  /** The offset at which to go on, unless this is the end. */
  readonly next: number | null;
}

const UNSTARTED = { state: "queued", itemsDone: 0, itemsFailed: 0, progress: {}, endedAt: undefined } as const;

export interface Submission extends Batch {
  readonly owner: string;
  readonly kind: JobKind;
  readonly idempotencyKey: string | undefined;
}

const JOB_ID = /^[0-9a-f]{32}$/;

const PATIENCE_MS = 3000;
const LEAST_BYTES_PER_MS = 1000;

const GROUP_ITEMS = 500;
const GROUP_BYTES = 2 ** 20;

/** What callers may do with jobs. Each sees its own alone. */
export class Jobs {
  constructor(
    private readonly store: JobStore,
    private readonly mostOpen: number,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Resolves once the job is stored. */
  async submit(submission: Submission): Promise<Job> {
    const { store } = this;
    const id = newJobId();
    let acceptedId: string | undefined;
    try {
      const job = await upload(id, submission, (first, group) =>
        this.ask(
          store.stage(id, first, group),
          group.reduce((sum, item) => sum + item.length, 0),
        ),
      );
      acceptedId = await this.ask(store.accept(job, this.mostOpen));
      if (acceptedId === id) return { ...job, ...UNSTARTED };
      if (!acceptedId) throw new Problem("queue-full", "Too many jobs have not ended yet. Try again later.");
      const earlier = await this.find(job.owner, acceptedId);
      if (earlier.fingerprint === job.fingerprint) return earlier;
      const detail = `This Idempotency-Key made the job ${earlier.id} from another request. Use a new key.`;
      throw new Problem("idempotency-key-reused", detail);
    } finally {
      // The caller does not wait a second time for a store that is silent.
      if (acceptedId !== id) store.unstage(id).catch(this.onError);
    }
  }

  async find(owner: string, id: string): Promise<Job> {
    const job = JOB_ID.test(id) ? await this.ask(this.store.find(id)) : undefined;
    if (job?.owner === owner) return job;
    throw new Problem("not-found", `There is no job ${quote(id)}. It may have expired, or belong to another key.`);
  }

  async list(
    owner: string,
    beforeId: string | undefined,
    limit: number,
  ): Promise<{ jobs: Job[]; next: string | null }> {
    const jobs = await this.ask(this.store.list(owner, beforeId, limit + 1));
    return { jobs: jobs.slice(0, limit), next: jobs.length > limit ? jobs[limit - 1].id : null };
  }

  /** While the job runs, a page stops at the first item without a result, so that a reader who follows `next` misses none. */
  async results(job: Job, offset: number, limit: number): Promise<ResultPage> {
    if (offset >= job.items) return { results: [], next: null };
    const page = await this.ask(
      this.store.results(job.id, offset, Math.min(job.items, offset + limit)),
      JOB_LIMITS.jobResultBytes,
    );
    const results = hasEnded(job) ? page.results : page.results.filter(({ index }, place) => index === offset + place);
    const end = hasEnded(job) ? page.end : offset + results.length;
    return { results, next: end < job.items ? end : null };
  }

  /** A job that has ended stays as it is. */
  async cancel(owner: string, id: string): Promise<Job> {
    await this.find(owner, id);
    await this.ask(this.store.cancel(id));
    return this.find(owner, id);
  }

  openCount(): Promise<number> {
    return this.ask(this.store.openCount());
  }

  get isAvailable(): boolean {
    return this.store.isWritable;
  }

  /** Gives up on a silent store, later if as many as `bytes` may have to travel. */
  private async ask<T>(answer: Promise<T>, bytes = 0): Promise<T> {
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error("It does not answer.")), PATIENCE_MS + bytes / LEAST_BYTES_PER_MS);
    });
    try {
      return await Promise.race([answer, silence]);
    } catch (error) {
      this.onError(error);
      const detail = "The job store cannot be read or written. The service's log has the cause. Try again later.";
      throw new Problem("store-unavailable", detail);
    } finally {
      clearTimeout(timer);
    }
  }
}

/** The time, and then enough chance that no two processes make the same. */
function newJobId(): string {
  return Date.now().toString(16).padStart(12, "0") + randomBytes(10).toString("hex");
}

/** Passes a submission's items to `stage` a group at a time, so that a long one is never held whole. */
async function upload(
  id: string,
  { owner, kind, idempotencyKey, defaults, items }: Submission,
  stage: (firstIndex: number, group: string[]) => Promise<void>,
): Promise<NewJob> {
  const defaultsText = jsonOf(defaults);
  const hash = createHash("sha256").update(kind).update(defaultsText);
  let group: string[] = [];
  let [count, bytes, stagedBytes] = [0, 0, 0];
  for await (const item of items) {
    const text = encodeItem(item);
    hash.update(essenceOf(text));
    group.push(text);
    bytes += Buffer.byteLength(text);
    if (++count > JOB_LIMITS.jobItems) throw jobLimitExceeded("jobItems", "The job has too many items.", 413);
    if (bytes > JOB_LIMITS.jobBytes) throw jobLimitExceeded("jobBytes", "The job is too large.", 413);
    if (group.length < GROUP_ITEMS && bytes - stagedBytes < GROUP_BYTES) continue;
    await stage(count - group.length, group);
    group = [];
    stagedBytes = bytes;
  }
  if (count === 0) throw new Problem("invalid-request", "A job needs at least one item.", { pointer: "/items" });
  if (group.length > 0) await stage(count - group.length, group);
  const fingerprint = hash.digest("hex");
  return { id, owner, kind, idempotencyKey, defaults: defaultsText, items: count, fingerprint, createdAt: Date.now() };
}
