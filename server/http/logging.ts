import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { FastifyBaseLogger, FastifyRequest } from "fastify";
import type { Logger } from "pino";

const REQUEST_ID = /^[\w.-]{1,64}$/;

interface LoggingOptions {
  readonly loggerInstance: FastifyBaseLogger;
  genReqId(request: IncomingMessage): string;
}

/** Each line has the request's id. The query is left out, since a careless client may put a key or a system there. */
export function loggingOptions(logger: Logger): LoggingOptions {
  const req = ({ method, url, ip }: FastifyRequest): object => ({ method, url: url.split("?")[0], remoteAddress: ip });
  return {
    loggerInstance: logger.child({}, { serializers: { req } }),
    genReqId({ headers }) {
      const given = headers["x-request-id"];
      return typeof given === "string" && REQUEST_ID.test(given) ? given : randomUUID();
    },
  };
}
