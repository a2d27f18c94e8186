import type { Readable } from "node:stream";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { Problem } from "../problem.js";
import { JsonLines } from "./lines.js";

export const LINE_TYPES = ["application/x-ndjson", "application/jsonl"];

/** Reads every body as JSON, whatever type it claims: `curl -d` calls it a form. */
export function useJsonBodies(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "buffer" }, async ({ method }: FastifyRequest, body: Buffer) =>
    method === "DELETE" ? undefined : parseJson(decode(body)),
  );
}

/** Lets the routes of a scope take one JSON value a line. */
export function useLineBodies(scope: FastifyInstance): void {
  scope.addContentTypeParser(LINE_TYPES, async (_: FastifyRequest, payload: Readable) => new JsonLines(payload));
  scope.addHook("onError", async ({ body }) => {
    if (body instanceof JsonLines) body.discard();
  });
}

/** UTF-8, or the UTF-16 that a byte-order mark announces. The decoder drops the mark. */
function decode(body: Buffer): string {
  const mark = body.length < 2 ? 0 : body.readUInt16BE();
  const encoding = { 65534: "utf-16le", 65279: "utf-16be" }[mark] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(body);
  } catch {
    throw new Problem("invalid-request", `The body is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`);
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const advice = /}\r?\n{/.test(text) ? ` A batch of lines needs "Content-Type: ${LINE_TYPES[0]}".` : "";
    throw new Problem("invalid-request", `The body is not JSON: ${(error as Error).message}.${advice}`);
  }
}
