import { fileURLToPath } from "node:url";
import fastifyStatic from "@fastify/static";
import type { FastifyInstance } from "fastify";

const FOLDER = fileURLToPath(new URL("../../web", import.meta.url));

/** Nothing comes from another site, and no text becomes a script. The editor and the formulas set styles of their own. */
const CONTENT_POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

/** Serves the workbench at `/`. It has a route for each file, so that any other path stays unknown. */
export async function useWorkbench(app: FastifyInstance): Promise<void> {
  await app.register(fastifyStatic, {
    root: FOLDER,
    wildcard: false,
    decorateReply: false,
    cacheControl: false,
    setHeaders(response, path) {
      // An asset's name holds a hash of its content.
      const isAsset = path.slice(FOLDER.length + 1).startsWith("assets");
      response.setHeader("cache-control", isAsset ? "public, max-age=31536000, immutable" : "no-cache");
      response.setHeader("content-security-policy", CONTENT_POLICY);
      response.setHeader("x-content-type-options", "nosniff");
    },
  });
}
