import { createHash } from "node:crypto";
import { isIP } from "node:net";
import cors from "@fastify/cors";
import rateLimit, { normalizeIP } from "@fastify/rate-limit";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { quote } from "../math/base/errors.js";
import { Problem } from "../problem.js";
import { entriesOf, type Settings } from "../settings.js";

declare module "fastify" {
  interface FastifyRequest {
    /** The digest of the caller's key. It is empty in a service without keys. */
    owner: string;
  }
}

const USUAL_RATE_LIMIT = 6000;
const RATE_WINDOW_MS = 60_000;
/** One customer commonly has a whole IPv6 network of this prefix length. */
const IPV6_SUBNET = 64;

type Guard = (request: FastifyRequest, reply: FastifyReply) => Promise<void>;

/** Guards the API and the metrics by keys and a rate limit. The health check and the pages stay open. */
export async function useAccessControl(app: FastifyInstance, settings: Settings): Promise<void> {
  const owners = new Set(entriesOf(settings.API_KEYS).map(digest));
  const limitRate = await rateGuard(app, settings);
  app.decorateRequest("owner", "");
  app.addHook("onRequest", async (request, reply) => {
    // The route's own path, since an address can spell it in many ways.
    const route = request.routeOptions.url ?? "";
    if (!route.startsWith("/v1/") && route !== "/metrics") return;
    const key = request.headers.authorization?.match(/^bearer +(\S+)$/i)?.[1];
    // Digests are compared, so the time that it takes tells nothing of a key.
    if (key && owners.has(digest(key))) request.owner = digest(key);
    await limitRate(request, reply);
    if (owners.size === 0 || request.owner) return;
    reply.header("www-authenticate", "Bearer");
    throw new Problem("unauthorized", key ? "The key is not known." : 'Send a key as "Authorization: Bearer KEY".');
  });
}

/** Counts by key, and by address where there is no valid one, which also slows the guessing of keys. */
async function rateGuard(app: FastifyInstance, { RATE_LIMIT, API_KEYS }: Settings): Promise<Guard> {
  const max = RATE_LIMIT ?? USUAL_RATE_LIMIT;
  const sparesLocal = RATE_LIMIT === undefined && API_KEYS === undefined;
  await app.register(rateLimit, { global: false });
  const count = app.createRateLimit({
    max,
    timeWindow: RATE_WINDOW_MS,
    keyGenerator: ({ owner, ip }) => owner || normalizeIP(ip, IPV6_SUBNET),
  });
  return async (request, reply) => {
    if (max === 0 || (sparesLocal && isLocal(request))) return;
    const verdict = await count(request);
    if (verdict.isAllowed || !verdict.isExceeded) return;
    reply.header("retry-after", Math.max(1, verdict.ttlInSeconds));
    throw new Problem("rate-limited", `A caller may send ${max} requests a minute. A batch counts as one.`);
  };
}

function digest(key: string): string {
  return createHash("sha256").update(key).digest("hex");
}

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

export function isLoopback(address: string): boolean {
  return address === "::1" || /^(::ffff:)?127\./.test(address);
}

/** Whether the client is on this machine, and is not a proxy that speaks for another. */
export function isLocal({ socket, headers }: FastifyRequest): boolean {
  return isLoopback(socket.remoteAddress ?? "") && !headers["x-forwarded-for"] && !headers.forwarded;
}
