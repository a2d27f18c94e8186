// What outlasts a reload. A browser may forbid storage or run out of it, and the page then works without.
import type { Draft } from "./draft.js";

/** The page's own folder, so that a proxy's path prefix is kept. */
export const PAGE_FOLDER = new URL(".", location.href).href;

export interface Entry<T> {
  read(): T | undefined;
  /** Says whether there was room. */
  write(value: T): boolean;
}

function entry<T>(name: string, storage: () => Storage): Entry<T> {
  const key = `involute ${name} for ${PAGE_FOLDER}`;
  return {
    read() {
      try {
        return JSON.parse(storage().getItem(key) ?? "") as T;
      } catch {
        return undefined;
      }
    },
    write(value) {
      try {
        storage().setItem(key, JSON.stringify(value));
        return true;
      } catch {
        return false;
      }
    },
  };
}

export interface KeptRun {
  readonly draft: Draft;
  readonly jobId?: string;
  readonly isCancelled?: boolean;
  readonly answer?: { readonly reply: unknown; readonly seconds: number };
}

export const API_KEY = entry<string>("key", () => sessionStorage);
/** With the fragment of the address under which it was typed. */
export const TYPED = entry<{ address: string; draft: Draft }>("input", () => sessionStorage);
export const LAST_RUN = entry<KeptRun>("run", () => sessionStorage);
/** The inputs of this browser's latest jobs, newest first. */
export const OWN_JOBS = entry<{ id: string; draft: Draft }[]>("jobs", () => localStorage);

const MOST_JOBS = 20;

export function rememberJob(id: string, draft: Draft): void {
  const others = (OWN_JOBS.read() ?? []).filter((job) => job.id !== id);
  if (!OWN_JOBS.write([{ id, draft }, ...others].slice(0, MOST_JOBS))) OWN_JOBS.write([{ id, draft }]);
}
