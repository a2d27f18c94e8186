import { readFile } from "node:fs/promises";
import swagger from "@fastify/swagger";
import swaggerUi from "@fastify/swagger-ui";
import type { FastifyInstance } from "fastify";

/** Serves the OpenAPI document of the routes that are added after it, and a page that shows it. */
export async function useDocumentation(app: FastifyInstance): Promise<void> {
  const manifest = await readFile(new URL("../../../package.json", import.meta.url), "utf8");
  const { version, description } = JSON.parse(manifest) as { version: string; description: string };
  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "Involute", version, description },
      components: { securitySchemes: { key: { type: "http", scheme: "bearer" } } },
      security: [{}, { key: [] }],
    },
  });
  await app.register(swaggerUi, {
    routePrefix: "/docs",
    theme: { title: "Involute" },
    uiConfig: { layout: "BaseLayout" },
  });
  app.get("/openapi.json", { schema: { hide: true } }, () => app.swagger());
}
