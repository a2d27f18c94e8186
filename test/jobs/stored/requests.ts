import { katsura } from "../../support/families.js";
import { asLines, NDJSON, numbered } from "../../support/jobs.js";

export const KEY = "stored-key";

/** The requests that made the stored jobs, oldest first. Each name was its Idempotency-Key. */
export const REQUESTS = {
  succeeded: numbered(0),
  failed: { operation: "basis", input: { polynomials: ["x +"] } },
  interrupted: { items: [numbered(1), { operation: "basis", input: { ...katsura(13), timeoutMs: 1000 } }] },
  cancelled: { items: [numbered(2)] },
  queued: asLines([
    { defaults: { field: 7 } },
    { id: "α", operation: "basis", input: { polynomials: ["x - 8"] } },
    // A field with so many values is stored packed.
    { operation: "basis", input: { polynomials: Array(1001).fill("y") } },
  ]),
  unreadable: "not JSON",
};

export function headersOf(name: keyof typeof REQUESTS) {
  const type = typeof REQUESTS[name] === "string" ? NDJSON : "application/json";
  return { authorization: `Bearer ${KEY}`, "content-type": type, "idempotency-key": name };
}
