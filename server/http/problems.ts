import type { IncomingMessage } from "node:http";
import { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { Type } from "@sinclair/typebox";
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { limitExceeded } from "../limits.js";
import { quote } from "../math/base/errors.js";
import { EXPONENTS } from "../operations/common/schemas.js";
import { internalError, PROBLEM_KINDS, Problem } from "../problem.js";
import { HUNG_UP } from "./sending.js";

const PROBLEM_TYPE = "application/problem+json";
const RETRY_SECONDS = 1;
const LONGEST_LINGER_MS = 60_000;

export const PROBLEM = Type.Object({
  title: Type.String(),
  status: Type.Integer(),
  code: Type.String({ enum: Object.keys(PROBLEM_KINDS) }),
  detail: Type.String({ description: "What to change." }),
  pointer: Type.Optional(Type.String({ description: "The JSON pointer of the field at fault." })),
  position: Type.Optional(Type.Integer({ description: "The place in that field's text, in characters from 0." })),
  obstruction: Type.Optional(
    Type.Object(
      {
        monomial: EXPONENTS,
        position: Type.Optional(Type.Integer()),
        variable: Type.String(),
        replaces: Type.String(),
      },
      {
        description:
          'The leading ideal holds "monomial", but not with a power of "variable" in the place of "replaces".',
      },
    ),
  ),
  limit: Type.Optional(Type.String({ description: "The name, at /v1/limits, of the limit that was passed." })),
  singularValues: Type.Optional(
    Type.Array(Type.Number(), { description: "The singular values, descending, among which there is no clear gap." }),
  ),
  suggestedTolerance: Type.Optional(Type.Number({ description: "A tolerance that may decide the rank." })),
});

export const PROBLEM_RESPONSE = {
  description: "A problem (RFC 9457)",
  content: { [PROBLEM_TYPE]: { schema: PROBLEM } },
};

export function sendProblem(error: FastifyError | Problem, request: FastifyRequest, reply: FastifyReply): void {
  if (error === HUNG_UP) {
    request.log.info(error.message);
    reply.hijack();
    return;
  }
  const problem = error instanceof Problem ? error : problemOf(error);
  if (problem.code === "internal-error") request.log.error({ err: error }, "request failed");
  const body = problem.toJSON();
  // Fastify would close the connection after any body that it did not parse.
  reply.removeHeader("connection");
  // A stream that fails before its first byte has left its headers.
  reply.removeHeader("content-encoding");
  if (body.status === 503) reply.header("retry-after", RETRY_SECONDS);
  const json = Buffer.from(JSON.stringify(body));
  reply.status(body.status).type(`${PROBLEM_TYPE}; charset=utf-8`).header("content-length", json.length);
  reply.send(request.raw.complete || reply.raw.shouldKeepAlive ? json : Readable.from(lingering(json, request.raw)));
}

/**
 * The end of this reply closes the connection, and a client that is still sending would see a broken pipe in its place.
 * So it is sent at once, but ends only when the rest of the body has come and been dropped.
 */
async function* lingering(json: Buffer, request: IncomingMessage): AsyncGenerator<Buffer> {
  yield json;
  await finished(request.resume(), { signal: AbortSignal.timeout(LONGEST_LINGER_MS) }).catch(() => {});
}

/** Answers every error, and every unknown route, with a problem. */
export function useProblems(app: FastifyInstance): void {
  app.setErrorHandler(sendProblem);
  app.setNotFoundHandler((request, reply) => {
    const [url] = request.url.split("?");
    const allowed = (["GET", "POST", "DELETE"] as const).filter((method) => app.findRoute({ method, url }));
    if (allowed.length === 0)
      throw new Problem("not-found", `There is no route ${quote(url)}. They are listed at /docs.`);
    reply.header("allow", allowed.join(", "));
    throw new Problem("method-not-allowed", `${quote(url)} takes ${allowed.join(" or ")}, not ${request.method}.`);
  });
}

function problemOf({ code, statusCode = 500, message }: FastifyError): Problem {
  if (code === "FST_ERR_CTP_BODY_TOO_LARGE")
    return limitExceeded("bodyBytes", "The body is too large.").at({ status: 413 });
  if (statusCode < 500) return new Problem("invalid-request", message, { status: statusCode });
  return internalError();
}
