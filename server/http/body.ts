import { Readable } from "node:stream";
import type { FastifyInstance, FastifyRequest } from "fastify";

import { quote } from "../math/base/errors.js";
import { Problem } from "../problem.js";

import type { JsonReader } from "./json.js";

import { encodingOf, LINE_TYPES } from "./json-text.js";
import { JsonLines } from "./lines.js";

declare module "fastify" {
  interface FastifyRequest {
    /** The size of a body that was read whole. */
    bodyBytes: number;
  }
}

const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+\s*(;|$)/;
/** An object on the first line that is no whole batch, and another on the next. */
const ITEM_LINES = /^\s*{(?![^\n]*"items")[^\n]*}[ \t\r]*\n\s*{/;

/** Reads every body as JSON, whatever type it claims: `curl -d` calls it a form. */
export function useJsonBodies(app: FastifyInstance, reader: JsonReader): void {
  app.decorateRequest("bodyBytes", 0);
  app.removeAllContentTypeParsers();
  app.addHook("preParsing", async ({ headers }) => {
    const { "content-type": type = "", "content-encoding": encoding = "identity" } = headers;
    // Fastify would refuse a type such as "json".
    if (!MEDIA_TYPE.test(type)) delete headers["content-type"];
    if (encoding.toLowerCase() === "identity") return;
    const detail = `A body with the Content-Encoding ${quote(encoding)} cannot be read. Send it uncompressed.`;
    throw new Problem("invalid-request", detail, { status: 415 });
  });
  app.addContentTypeParser("*", { parseAs: "buffer" }, (request: FastifyRequest, body: Buffer) =>
    readDocument(request, body, reader),
  );
}

/** Lets the routes of a scope take one JSON value a line: streamed if the type says so, and otherwise whole. */
export function useLineBodies(scope: FastifyInstance, reader: JsonReader): void {
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser(
    LINE_TYPES,
    async (_: FastifyRequest, payload: Readable) => new JsonLines(payload, reader),
  );
  scope.addContentTypeParser("*", { parseAs: "buffer" }, (request: FastifyRequest, body: Buffer) =>
    readDocument(request, body, reader).catch((error) => {
      if (holdsLines(body)) return new JsonLines(Readable.from([body]), reader);
      throw error;
    }),
  );
  scope.addHook("onError", async ({ body }) => {
    if (body instanceof JsonLines) body.discard();
  });
}

async function readDocument(request: FastifyRequest, body: Buffer, reader: JsonReader): Promise<unknown> {
  request.bodyBytes = body.length;
  return request.method === "DELETE" ? undefined : reader.read(body, "The body");
}

function holdsLines(body: Buffer): boolean {
  return ITEM_LINES.test(new TextDecoder(encodingOf(body)).decode(body));
}
