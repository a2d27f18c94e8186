import type { Static, TObject } from "@sinclair/typebox";
import { Type } from "@sinclair/typebox";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { type Batch, ITEM, taskOf } from "../jobs/items.js";
import type { Jobs } from "../jobs/jobs.js";
import type { Job, JobKind } from "../jobs/store.js";
import { CLOSED } from "../operations/common/schemas.js";
import { validatorFor } from "../operations/common/validation.js";
import type { Timeouts } from "../pool/task.js";
import { Problem } from "../problem.js";
import { BATCH, hasField, readBatch } from "./batch-body.js";
import {
  JOB_PARAMETERS,
  JOB_REPLY,
  JOB_SUMMARY,
  JOB_TAGS,
  jobJson,
  pageJson,
  RESULT_PAGE,
  summaryOf,
} from "./job-replies.js";
import { JsonLines } from "./lines.js";
import { PROBLEM_RESPONSE } from "./problems.js";
import { sendJson } from "./sending.js";

type ById = { Params: { id: string } };

const USUAL_PAGE = 100;
const LONGEST_PAGE = 1000;
const LONGEST_IDEMPOTENCY_KEY = 255;

const LIMIT = Type.Optional(Type.Integer({ minimum: 1, maximum: LONGEST_PAGE, default: USUAL_PAGE }));
const LIST_QUERY = Type.Object(
  { before: Type.Optional(Type.String({ description: "A job's id." })), limit: LIMIT },
  CLOSED,
);
const RESULTS_QUERY = Type.Object({ offset: Type.Optional(Type.Integer({ minimum: 0 })), limit: LIMIT }, CLOSED);
const JOB_LIST = Type.Object(
  {
    jobs: Type.Array(JOB_SUMMARY),
    next: Type.Union([Type.String(), Type.Null()], { description: 'The next "before".' }),
  },
  { description: "Newest first" },
);

const readListQuery = queryReader(LIST_QUERY);
const readResultsQuery = queryReader(RESULTS_QUERY);

function described(operationId: string, summary: string, replies: object, parts: object): object {
  return { operationId, summary, tags: JOB_TAGS, response: { ...replies, "4xx": PROBLEM_RESPONSE }, ...parts };
}

export function addJobRoutes(app: FastifyInstance, jobs: Jobs, timeouts: Timeouts): void {
  const params = JOB_PARAMETERS;
  const submission = {
    body: Type.Union([ITEM, BATCH], { examples: BATCH.examples }),
    headers: Type.Object({ "idempotency-key": Type.Optional(Type.String()) }),
  };

  app.post("/v1/jobs", {
    schema: described("submit-job", "Store a computation or a batch, to be run", { 202: JOB_SUMMARY }, submission),
    async handler(request, reply) {
      const idempotencyKey = idempotencyKeyOf(request);
      const job = await jobs.submit({
        ...(await readJob(request.body, timeouts)),
        owner: request.owner,
        idempotencyKey,
      });
      request.log.info({ jobId: job.id, items: job.items }, "job accepted");
      return reply.status(202).header("location", `/v1/jobs/${job.id}`).send(summaryOf(job));
    },
  });

  app.get("/v1/jobs", {
    schema: described("list-jobs", "The caller's jobs", { 200: JOB_LIST }, { querystring: LIST_QUERY }),
    async handler({ owner, query }) {
      const { before, limit = USUAL_PAGE } = readListQuery(query);
      const page = await jobs.list(owner, before || undefined, limit);
      return { jobs: page.jobs.map(summaryOf), next: page.next };
    },
  });

  app.get<ById>("/v1/jobs/:id", {
    schema: described("get-job", "A job's state, progress and result", { 200: JOB_REPLY }, { params }),
    async handler(request, reply) {
      const job = await jobs.find(request.owner, request.params.id);
      return sendJson(reply, jobJson(job, await outcomeOf(job, jobs)));
    },
  });

  app.get<ById>("/v1/jobs/:id/results", {
    schema: described("job-results", "A page of a batch", { 200: RESULT_PAGE }, { params, querystring: RESULTS_QUERY }),
    async handler(request, reply) {
      const { offset = 0, limit = USUAL_PAGE } = readResultsQuery(request.query);
      const job = await jobs.find(request.owner, request.params.id);
      if (job.kind !== "batch")
        throw new Problem("invalid-request", `This job is no batch. Its result is at /v1/jobs/${job.id}.`);
      return sendJson(reply, pageJson(await jobs.results(job, offset, limit)));
    },
  });

  app.delete<ById>("/v1/jobs/:id", {
    schema: described("cancel-job", "Cancel a job", { 200: JOB_SUMMARY }, { params }),
    handler: async (request) => summaryOf(await jobs.cancel(request.owner, request.params.id)),
  });
}

async function readJob(body: unknown, timeouts: Timeouts): Promise<Batch & { kind: JobKind }> {
  if (body instanceof JsonLines || hasField(body, "items")) return { ...(await readBatch(body)), kind: "batch" };
  // What is wrong on its face is refused now, not stored.
  taskOf(body, {}, timeouts);
  return { defaults: {}, items: [body], kind: "single" };
}

function idempotencyKeyOf({ headers }: FastifyRequest): string | undefined {
  const key = headers["idempotency-key"] as string | undefined;
  if (key === undefined || (key.length > 0 && key.length <= LONGEST_IDEMPOTENCY_KEY)) return key;
  throw new Problem("invalid-request", `An Idempotency-Key has 1 to ${LONGEST_IDEMPOTENCY_KEY} characters.`);
}

async function outcomeOf(job: Job, jobs: Jobs): Promise<Uint8Array[]> {
  if (job.state !== "succeeded" && job.state !== "failed") return [];
  const page = await jobs.results(job, 0, USUAL_PAGE);
  return job.kind === "batch" ? pageJson(page) : page.results.map(({ json }) => json);
}

/** Makes a function that checks a query as a body is checked, once the digits of its integers are read. */
function queryReader<Schema extends TObject>(schema: Schema): (query: unknown) => Static<Schema> {
  const validate = validatorFor(schema);
  const read = ([name, value]: [string, string]): [string, unknown] => {
    const isInteger = schema.properties[name]?.type === "integer" && /^\d{1,15}$/.test(value);
    return [name, isInteger ? Number(value) : value];
  };
  return (query) => validate(Object.fromEntries(Object.entries(query as Record<string, string>).map(read)));
}
