import { type Client, createClient, InvoluteError } from "../../sdk/client.js";
import { delay } from "../../sdk/http/waiting.js";
import type { Engine, Question, Report } from "./question.js";
import { API_KEY, PAGE_FOLDER } from "./storage.js";

/** Only a job reports progress and outlasts the page. Most answers come sooner than this, and are never stored. */
const PATIENCE_MS = 1500;
const POLL_MS = 300;

let apiKey = API_KEY.read();

export function setKey(key: string): void {
  apiKey = key;
  API_KEY.write(key);
}

export function hasKey(): boolean {
  return apiKey !== undefined;
}

function client(retries = 1): Client {
  return createClient({ url: PAGE_FOLDER, apiKey, retries });
}

function compute({ operation, input }: Question, signal: AbortSignal): Promise<unknown> {
  return client().compute(operation, input as never, { signal });
}

/** Asks directly, and if that takes long, as a job. A service that takes no jobs still answers the direct request. */
async function ask(question: Question, signal: AbortSignal, report: Report): Promise<unknown> {
  const handover = new AbortController();
  const direct = compute(question, AbortSignal.any([signal, handover.signal]));
  const hasEnded = direct.then(
    () => true,
    () => true,
  );
  if (await Promise.race([hasEnded, delay(PATIENCE_MS)])) return direct;
  const job = await client(0)
    .jobs.submit(question.operation, question.input as never)
    .catch(() => undefined);
  if (!job) return direct;
  handover.abort();
  report({ phase: "queued", jobId: job.id });
  return follow(job.id, signal, report);
}

/** It waits out any outage, and so does a cancellation: until the service has taken that, the job may go on. */
async function follow(jobId: string, signal: AbortSignal, report: Report): Promise<unknown> {
  for (; ; await delay(POLL_MS)) {
    const { jobs } = client(0);
    const asked = signal.aborted ? jobs.cancel(jobId).then(() => jobs.get(jobId)) : jobs.get(jobId);
    const job = await asked.catch((error) => {
      const isOutage =
        error instanceof InvoluteError && (["unreachable", "rate-limited"].includes(error.code) || error.status > 500);
      if (!isOutage) throw error;
    });
    if (!job) report({ phase: "unreachable", jobId });
    else if (job.state === "queued" || job.state === "running")
      report({ phase: job.state, progress: job.progress, jobId });
    else if (job.state === "succeeded") return job.result;
    else throw job.error ? new InvoluteError(job.error) : new DOMException("The job was cancelled.", "AbortError");
  }
}

export const SERVICE: Engine = {
  compute,
  ask,
  jobs: { follow, list: () => client().jobs.list(), cancel: (id) => client().jobs.cancel(id) },
};
