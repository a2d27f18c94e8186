import { setTimeout as delay } from "node:timers/promises";
import type { Fields } from "../pool/packing.js";
import type { Pool } from "../pool/pool.js";
import type { Timeouts } from "../pool/task.js";
import { byteLength, failure, type Outcome } from "../pool/task.js";
import type { TaskQueue } from "../pool/task-queue.js";
import { Problem } from "../problem.js";
import { ReadWriteLock } from "./concurrency.js";
import { entryOf, runItem } from "./items.js";
import { type Claim, decodeItem, hasEnded, JOB_LIMITS, type JobStore, jobLimitExceeded } from "./store.js";

/** The claims of a job that share a queue: all that this process holds, or those with one recall. */
interface HeldJob {
  readonly id: string;
  readonly queue: TaskQueue;
  readonly defaults: Fields;
  claimCount: number;
  reported?: string;
}

/** A crash counts against every item in hand, so the last try is made alone, where the blame is clear. */
const MOST_TRIES = 3;
const HEARTBEAT_MS = 200;
const RETRY_MS = 500;

/** Computes the items that a store hands out, and writes their results. */
export class Runner {
  private readonly held = new Map<string | AbortSignal, HeldJob>();
  private readonly lock = new ReadWriteLock();
  private readonly heartbeat: NodeJS.Timeout;
  private isStopping = false;
  private isOutOfTime = false;

  constructor(
    private readonly store: JobStore,
    private readonly pool: Pool,
    private readonly timeouts: Timeouts,
    private readonly onError: (error: unknown) => void,
  ) {
    store.startClaiming((claim) => this.handle(claim), pool.workers);
    this.heartbeat = setInterval(() => {
      for (const job of this.held.values()) this.check(job).catch(onError);
    }, HEARTBEAT_MS);
  }

  /** Lets running items go on until the deadline. The rest go back to the queue, and lose no try. */
  async stop(deadline: Promise<void>): Promise<void> {
    this.isStopping = true;
    const stopped = this.store.stopClaiming();
    for (const { queue } of this.held.values()) queue.drain(undefined);
    void deadline.then(() => {
      this.isOutOfTime = true;
      for (const { queue } of this.held.values()) queue.close();
    });
    await stopped;
    clearInterval(this.heartbeat);
  }

  private async handle(claim: Claim): Promise<boolean> {
    if (this.isStopping) return false;
    const job = this.hold(claim);
    try {
      if (claim.tries >= MOST_TRIES) return await this.finish(claim, decodeItem(claim.item), crashed(claim.tries));
      return await this.lock.hold(claim.tries === MOST_TRIES - 1, () => this.attempt(claim, job));
    } finally {
      if (--job.claimCount === 0) {
        job.queue.close();
        this.held.delete(claim.recall ?? claim.jobId);
      }
    }
  }

  private hold(claim: Claim): HeldJob {
    const key = claim.recall ?? claim.jobId;
    const job = this.held.get(key) ?? this.open(claim);
    this.held.set(key, job);
    job.claimCount++;
    return job;
  }

  private open({ jobId, defaults, recall }: Claim): HeldJob {
    const queue = this.pool.openQueue("job");
    if (recall) queue.limitWorkers(1);
    recall?.addEventListener("abort", () => queue.drain(undefined));
    return { id: jobId, queue, defaults: JSON.parse(defaults), claimCount: 0 };
  }

  private async attempt(claim: Claim, { queue, defaults }: HeldJob): Promise<boolean> {
    if (queue.isClosed || !(await this.writeUntilDone(() => this.store.setTries(claim, claim.tries + 1)))) return false;
    const item = decodeItem(claim.item);
    const outcome = await runItem(queue, item, defaults, this.timeouts).catch(() => undefined);
    if (outcome) return this.finish(claim, item, outcome);
    await this.writeUntilDone(() => this.store.setTries(claim, claim.tries));
    return false;
  }

  private finish(claim: Claim, item: unknown, computed: Outcome): Promise<boolean> {
    const outcome = byteLength(computed.body) > JOB_LIMITS.jobResultBytes ? tooLarge() : computed;
    const result = Buffer.concat(claim.kind === "batch" ? entryOf(item, claim.index, outcome) : outcome.body);
    return this.writeUntilDone(() => this.store.finish(claim, result, outcome.status !== 200));
  }

  /** A result may have cost hours, so it is held until the store takes it. False if the process must stop first. */
  private async writeUntilDone(write: () => Promise<void>): Promise<boolean> {
    for (;;) {
      try {
        await write();
        return true;
      } catch (error) {
        this.onError(error);
        if (this.isOutOfTime) return false;
        await delay(RETRY_MS);
      }
    }
  }

  /** Learns of a cancellation, which any process may have taken, and passes on the progress. */
  private async check(job: HeldJob): Promise<void> {
    const stored = await this.store.find(job.id);
    if (!stored || hasEnded(stored)) return job.queue.close();
    const progress = stored.kind === "single" ? job.queue.progress : job.queue.progress && {};
    const text = JSON.stringify(progress);
    if (!progress || text === job.reported) return;
    await this.store.report(job.id, progress);
    job.reported = text;
  }
}

function crashed(tries: number): Outcome {
  const detail = `The process that computed this died ${tries} times, the last time with no other job's item running. The usual cause is a machine with less memory than the service's limits allow.`;
  return failure(new Problem("worker-crashed", detail));
}

function tooLarge(): Outcome {
  return failure(jobLimitExceeded("jobResultBytes", "The result is too large to keep."));
}
