import { createHash, randomBytes } from "node:crypto";
import { jsonOf } from "../pool/packing.js";
import { Problem } from "../problem.js";
import type { Batch } from "./items.js";
import { JOB_LIMITS, jobLimitExceeded } from "./limits.js";
import type { JobKind, NewJob } from "./store.js";
import { encodeItem, essenceOf } from "./stored-item.js";

export interface Submission extends Batch {
  readonly owner: string;
  readonly kind: JobKind;
  readonly idempotencyKey: string | undefined;
}

export const JOB_ID = /^[0-9a-f]{32}$/;

const GROUP_ITEMS = 500;
const GROUP_BYTES = 2 ** 20;

/** The time, and then enough chance that no two processes make the same. */
export function newJobId(): string {
  return Date.now().toString(16).padStart(12, "0") + randomBytes(10).toString("hex");
}

/** Passes a submission's items to `stage` a group at a time, so that a long one is never held whole. */
export async function upload(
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
