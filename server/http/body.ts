import type { Readable } from "node:stream";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { Problem, quote } from "../problem.js";
import { readJson } from "./json.js";
import { LINE_TYPES } from "./json-text.js";
import { JsonLines } from "./lines.js";

/** Reads every body as JSON, whatever type it claims: `curl -d` calls it a form. */
export function useJsonBodies(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addHook("preParsing", async ({ headers: { "content-encoding": encoding = "identity" } }) => {
    if (encoding.toLowerCase() === "identity") return;
    const detail = `A body with the Content-Encoding ${quote(encoding)} cannot be read. Send it uncompressed.`;
    throw new Problem("invalid-request", detail, { status: 415 });
  });
  app.addContentTypeParser("*", { parseAs: "buffer" }, async ({ method }: FastifyRequest, body: Buffer) =>
    method === "DELETE" ? undefined : readJson(body, "The body"),
  );
}

/** Lets the routes of a scope take one JSON value a line. */
export function useLineBodies(scope: FastifyInstance): void {
  scope.addContentTypeParser(LINE_TYPES, async (_: FastifyRequest, payload: Readable) => new JsonLines(payload));
  scope.addHook("onError", async ({ body }) => {
    if (body instanceof JsonLines) body.discard();
  });
}
