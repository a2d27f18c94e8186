import { isIP } from "node:net";
import cors from "@fastify/cors";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { quote } from "../math/base/errors.js";
import { Problem } from "../problem.js";
import { entriesOf, type Settings } from "../settings.js";
import { isLocal } from "./access.js";

/** Refuses requests from other sites' pages. CORS alone would hide the reply, but still do the work. */
export async function useOrigins(app: FastifyInstance, settings: Settings): Promise<void> {
  const named = new Set(entriesOf(settings.CORS_ORIGINS).map(asBrowsersSpellIt));
  app.addHook("onRequest", async (request) => {
    const { origin } = request.headers;
    if (origin === undefined || named.has(origin) || named.has("*") || isOwnPage(origin, request, settings)) return;
    const detail = `Pages from ${quote(origin)} may not use this service. Its operator can add them to CORS_ORIGINS.`;
    throw new Problem("forbidden-origin", detail);
  });
  if (named.size === 0) return;
  await app.register(cors, {
    origin: true,
    methods: ["GET", "POST", "DELETE"],
    exposedHeaders: ["location", "retry-after", "x-request-id"],
    strictPreflight: false,
  });
}

/** In lower case, with neither a default port nor a final slash. */
function asBrowsersSpellIt(origin: string): string {
  return URL.canParse(origin) ? new URL(origin).origin : origin;
}

function isOwnPage(origin: string, request: FastifyRequest, { API_KEYS }: Settings): boolean {
  if (!URL.canParse(origin)) return false;
  const { host, hostname } = new URL(origin);
  if (host !== request.headers.host) return false;
  // Any site can point a name of its own at the visitor's loopback address.
  const isUnforgeable = hostname === "localhost" || isIP(hostname.replace(/^\[|\]$/g, "")) !== 0;
  return isUnforgeable || API_KEYS !== undefined || !isLocal(request);
}
