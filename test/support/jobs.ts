import { setTimeout as delay } from "node:timers/promises";
import { katsura, seededIntegers } from "./families.js";
import type { Service } from "./service.js";

/** Hours of work in little memory. */
export const ENDLESS = { operation: "basis", input: { ...katsura(13), timeoutMs: 3_600_000 } };
export const NDJSON = "application/x-ndjson";

/** An item whose answer tells which item it was. */
export const numbered = (n: number) => ({ operation: "basis", input: { polynomials: [`2*x - ${2 * n + 2}`] } });
export const numberedItems = (count: number) => Array.from({ length: count }, (_, n) => numbered(n));
export const numberedAnswers = (count: number) => Array.from({ length: count }, (_, n) => [n, [`x - ${n + 1}`]]);
export const answersIn = (entries) => entries.map(({ index, result }) => [index, result?.groebner]);

export const asLines = (values: unknown[]) => values.map((value) => `${JSON.stringify(value)}\n`).join("");

/** The shape of katsura-n, with other coefficients each time. */
export function variedKatsura(n: number, count: number): string[][] {
  const random = seededIntegers(n);
  const vary = (text: string) => text.replace(/\b\d+\*/g, () => `${1 + random(32002)}*`);
  const { polynomials } = katsura(n);
  return Array.from({ length: count }, () => polynomials.map(vary));
}

/** Polls until `read` gives something. */
export async function until<T>(read: () => Promise<T> | T, seconds = 50): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline; await delay(25)) {
    const value = await read();
    if (value) return value;
  }
  throw new Error(`still waiting for ${read}`);
}

export async function submit(service: Service, job: unknown): Promise<string> {
  const { status, body } = await service.post("/v1/jobs", job);
  if (status !== 202) throw new Error(JSON.stringify(body));
  return body.id;
}

export function jobWhen(service: Service, id: string, isThere: (job) => unknown) {
  return until(async () => {
    const job = await service.get(`/v1/jobs/${id}`);
    return job.state && isThere(job) && job;
  });
}

export const endOf = (service: Service, id: string) => jobWhen(service, id, (job) => job.endedAt);
export const startOf = (service: Service, id: string) => jobWhen(service, id, (job) => job.progress.degree);

export async function allResults(service: Service, id: string, limit = 150) {
  const results = [];
  for (let offset = 0; offset !== null; ) {
    const page = await service.get(`/v1/jobs/${id}/results?offset=${offset}&limit=${limit}`);
    results.push(...page.results);
    offset = page.next;
  }
  return results;
}
