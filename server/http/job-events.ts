import { Readable } from "node:stream";
import { setTimeout as delay } from "node:timers/promises";
import { Type } from "@sinclair/typebox";
import type { FastifyInstance } from "fastify";
import type { Jobs } from "../jobs/jobs.js";
import { hasEnded, type Job } from "../jobs/store.js";
import { JOB_PARAMETERS, JOB_TAGS, summaryOf } from "./job-replies.js";
import { PROBLEM_RESPONSE } from "./problems.js";

const POLL_MS = 200;
/** Proxies close a connection that stays silent. */
const LONGEST_SILENCE_MS = 15_000;

const EVENTS = {
  description: 'A "progress" event with the job at each change, and an "end" event with its last state',
  content: { "text/event-stream": { schema: Type.String() } },
};

export function addJobEventRoute(app: FastifyInstance, jobs: Jobs, draining: AbortSignal): void {
  app.get<{ Params: { id: string } }>("/v1/jobs/:id/events", {
    exposeHeadRoute: false,
    schema: {
      operationId: "job-events",
      summary: "A job's progress, as server-sent events",
      tags: JOB_TAGS,
      params: JOB_PARAMETERS,
      response: { 200: EVENTS, "4xx": PROBLEM_RESPONSE },
    },
    async handler({ owner, params }, reply) {
      const job = await jobs.find(owner, params.id);
      const isWanted = (): boolean => !draining.aborted && !reply.raw.destroyed;
      reply.type("text/event-stream").header("cache-control", "no-store").header("x-accel-buffering", "no");
      return reply.send(Readable.from(eventsOf(job, jobs, isWanted)));
    },
  });
}

/** Each event is the whole state, so a client that connects again has missed nothing. */
async function* eventsOf(first: Job, jobs: Jobs, isWanted: () => boolean): AsyncGenerator<string> {
  let [lastData, sentAt] = ["", 0];
  for (let job: Job | undefined = first; job && isWanted(); ) {
    const data = JSON.stringify(summaryOf(job));
    if (data !== lastData || Date.now() - sentAt > LONGEST_SILENCE_MS) {
      yield `event: ${hasEnded(job) ? "end" : "progress"}\ndata: ${data}\n\n`;
      [lastData, sentAt] = [data, Date.now()];
    }
    if (hasEnded(job)) return;
    await delay(POLL_MS);
    job = await jobs.find(first.owner, first.id).catch(() => undefined);
  }
}
