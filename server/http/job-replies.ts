import { Type } from "@sinclair/typebox";
import type { ResultPage } from "../jobs/jobs.js";
import { JOB_STATES, type Job } from "../jobs/store.js";
import { PROGRESS_FIGURES } from "../math/base/context.js";
import { ENTRY } from "./batch-body.js";
import { PROBLEM } from "./problems.js";

export const JOB_TAGS = ["batches and jobs"];
export const JOB_PARAMETERS = Type.Object({ id: Type.String() });

const FIGURES = Object.fromEntries(PROGRESS_FIGURES.map((figure) => [figure, Type.Optional(Type.Integer())]));

export const JOB_SUMMARY = Type.Object(
  {
    id: Type.String(),
    state: Type.String({ enum: JOB_STATES }),
    progress: Type.Object({
      items: Type.Integer(),
      itemsDone: Type.Integer(),
      itemsFailed: Type.Integer(),
      ...FIGURES,
    }),
    createdAt: Type.String({ format: "date-time" }),
    endedAt: Type.Optional(Type.String({ format: "date-time" })),
  },
  { description: "The job" },
);

export const JOB_REPLY = Type.Object(
  {
    ...JOB_SUMMARY.properties,
    result: Type.Optional(Type.Object({}, { description: "The operation's reply, or a batch's first page." })),
    error: Type.Optional(PROBLEM),
  },
  { description: "The job, with its result once it has one" },
);

export const RESULT_PAGE = Type.Object(
  { results: Type.Array(ENTRY), next: Type.Union([Type.Integer(), Type.Null()], { description: "The next offset." }) },
  { description: "Entries in input order" },
);

export function summaryOf({ id, state, items, itemsDone, itemsFailed, progress, createdAt, endedAt }: Job): object {
  return {
    id,
    state,
    progress: { items, itemsDone, itemsFailed, ...(state === "running" ? progress : {}) },
    createdAt: new Date(createdAt).toISOString(),
    endedAt: endedAt === undefined ? undefined : new Date(endedAt).toISOString(),
  };
}

/** The stored JSON goes out as it is, unparsed. */
export function pageJson({ results, next }: ResultPage): Uint8Array[] {
  const entries = results.flatMap(({ json }, place) => (place === 0 ? [json] : [Buffer.from(","), json]));
  return [Buffer.from('{"results":['), ...entries, Buffer.from(`],"next":${next}}`)];
}

export function jobJson(job: Job, outcome: readonly Uint8Array[]): Uint8Array[] {
  const summary = JSON.stringify(summaryOf(job));
  if (outcome.length === 0) return [Buffer.from(summary)];
  const field = job.state === "failed" ? "error" : "result";
  return [Buffer.from(`${summary.slice(0, -1)},"${field}":`), ...outcome, Buffer.from("}")];
}
