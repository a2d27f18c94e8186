import { type Client, createClient, type Job, type OperationName } from "../../sdk/client.js";
import type { Input } from "./draft.js";

export interface Question {
  readonly operation: OperationName;
  readonly input: Input;
}

/** The page's own folder, so that a proxy's path prefix is kept. */
export const SERVICE_URL = new URL(".", location.href).href;

const KEY_ENTRY = `involute key for ${SERVICE_URL}`;
/** Only a job reports progress. Most answers come sooner than this, and are never stored. */
const PATIENCE_MS = 1500;

let apiKey = withStorage((storage) => storage.getItem(KEY_ENTRY) ?? undefined);

/** A browser may forbid storage. The key then lasts as long as the page. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export function setKey(key: string): void {
  apiKey = key;
  withStorage((storage) => storage.setItem(KEY_ENTRY, key));
}

export function hasKey(): boolean {
  return apiKey !== undefined;
}

export function client(): Client {
  return createClient({ url: SERVICE_URL, apiKey, retries: 1 });
}

/**
 * Asks directly, and if that takes long, again as a job. The direct request ends only once the job runs, so a service
 * that takes no jobs still answers. An abort stops both.
 */
export function ask(
  { operation, input }: Question,
  signal: AbortSignal,
  onProgress?: (progress: Job["progress"]) => void,
): Promise<unknown> {
  const [direct, stored] = [new AbortController(), new AbortController()];
  let jobId: string | undefined;
  let timer: ReturnType<typeof setTimeout>;
  const stop = (): void => {
    clearTimeout(timer);
    direct.abort();
    stored.abort();
  };
  // An ordinary request would not outlive the page.
  const leave = (): void => {
    const headers: HeadersInit = apiKey ? { authorization: `Bearer ${apiKey}` } : {};
    if (jobId) void fetch(`${SERVICE_URL}v1/jobs/${jobId}`, { method: "DELETE", headers, keepalive: true });
  };
  const follow = (progress: Job["progress"], { id, state }: Job): void => {
    jobId = id;
    if (state === "running") direct.abort();
    onProgress?.(progress);
  };
  addEventListener("pagehide", leave);
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason));
    const request = input as never;
    client()
      .compute(operation, request, { signal: direct.signal })
      .then(resolve, (error) => direct.signal.aborted || reject(error));
    timer = setTimeout(() => {
      client()
        .jobs.run(operation, request, { signal: stored.signal, onProgress: follow })
        .then(resolve, (error) => direct.signal.aborted && reject(error));
    }, PATIENCE_MS);
  }).finally(() => {
    removeEventListener("pagehide", leave);
    stop();
  });
}
