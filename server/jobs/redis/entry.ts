import type { Job as BullJob } from "bullmq";
import { Condition } from "../concurrency.js";
import type { Claim, ClaimHandler, JobKind } from "../store.js";
import type { QueueEntry, Scripts } from "./layout.js";

/** After this long, the items that have not started go back to the queue, for other workers. */
const RECALL_MS = 200;
/** The items that are fetched end with the one that takes them past this size. */
const BYTES_AT_ONCE = 2 ** 20;

/** Adds a queue entry for each list of indices. */
export type Enqueue = (jobId: string, lists: number[][]) => Promise<void>;

/** The items of one queue entry, in the hands of one worker. Each is always in some entry until it has its result. */
export class EntryRun {
  private readonly held = new Set<Claim>();
  private returned: number[] = [];
  private readonly change = new Condition();

  constructor(
    private readonly entry: BullJob<QueueEntry>,
    private readonly scripts: Scripts,
    private readonly enqueue: Enqueue,
  ) {}

  /** Resolves to whether the entry is dealt with. If not, it must go back to the queue. */
  async run(handler: ClaimHandler, onError: (error: unknown) => void): Promise<boolean> {
    const recall = new AbortController();
    const isDivisible = this.entry.data.indices.length > 1;
    await this.claim(recall.signal);
    const timer = isDivisible ? setTimeout(() => recall.abort(), RECALL_MS) : undefined;
    for (const claim of this.held) void this.follow(claim, handler(claim).catch(onError));
    if (isDivisible) await this.handBackToTheEnd().catch(onError);
    while (this.held.size > 0) await this.change.wait();
    clearTimeout(timer);
    return this.returned.length === 0;
  }

  /** Another process may now take these items though this one lives, which must not count as a crash. */
  async refundTries(): Promise<void> {
    await Promise.all(
      [...this.held].map(({ jobId, index, tries }) => this.scripts.run("setTries", jobId, [index, tries])),
    );
  }

  /** Leaves out the items that have a result, and all if the job has ended. */
  private async claim(recall: AbortSignal): Promise<void> {
    const { jobId, indices } = this.entry.data;
    const reply = await this.scripts.run("claim", jobId, [BYTES_AT_ONCE, ...indices]);
    if (!reply) return;
    const [kind, defaults, rows] = reply as [Buffer, Buffer, [Buffer | null, Buffer | null][]];
    const job = { jobId, kind: kind.toString() as JobKind, defaults: defaults.toString(), recall };
    for (const [place, [item, tries]] of rows.entries()) {
      if (item)
        this.held.add({ ...job, index: indices[place], item: item.toString(), tries: Number(tries?.toString() ?? 0) });
    }
    this.returned = indices.slice(rows.length);
  }

  private async follow(claim: Claim, handled: Promise<unknown>): Promise<void> {
    if (!(await handled)) this.returned.push(claim.index);
    this.held.delete(claim);
    this.change.notify();
  }

  private async handBackToTheEnd(): Promise<void> {
    while (this.held.size > 0 || this.returned.length > 0)
      await (this.returned.length > 0 ? this.handBack() : this.change.wait());
  }

  /** In two halves, so that slow items soon reach any number of workers. A crash in between only queues them twice. */
  private async handBack(): Promise<void> {
    const { jobId } = this.entry.data;
    const indices = this.returned.toSorted((a, b) => a - b);
    const middle = Math.ceil(indices.length / 2);
    await this.enqueue(
      jobId,
      [indices.slice(0, middle), indices.slice(middle)].filter((half) => half.length > 0),
    );
    this.returned.splice(0, indices.length);
    await this.entry.updateData({ jobId, indices: [...this.returned, ...[...this.held].map(({ index }) => index)] });
  }
}
