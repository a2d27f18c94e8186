import { quote } from "../math/base/errors.js";
import { Problem } from "../problem.js";
import { hasEnded, type Job, type JobStore, type StoredResult } from "./store.js";
import { JOB_ID, newJobId, type Submission, upload } from "./upload.js";

export interface ResultPage {
  readonly results: readonly StoredResult[];
  /** The offset at which to go on, unless this is the end. */
  readonly next: number | null;
}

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
      const job = await upload(id, submission, (first, group) => this.ask(store.stage(id, first, group)));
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
    const page = await this.ask(this.store.results(job.id, offset, Math.min(job.items, offset + limit)));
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
    return this.store.openCount();
  }

  private async ask<T>(answer: Promise<T>): Promise<T> {
    try {
      return await answer;
    } catch (error) {
      this.onError(error);
      const detail = "The job store cannot be read or written. The service's log has the cause. Try again later.";
      throw new Problem("store-unavailable", detail);
    }
  }
}

const UNSTARTED = { state: "queued", itemsDone: 0, itemsFailed: 0, progress: {}, endedAt: undefined } as const;
