import type { AddressInfo } from "node:net";
import { startBackend } from "../jobs/backend.js";
import type { Role } from "../process.js";
import { isLoopback } from "./access.js";
import { buildApp } from "./app.js";

const IDLE_POLL_MS = 50;
/** After the drain, the time to send the last refusals before connections are cut. */
const LAST_REPLIES_MS = 1000;

export const serve: Role = async (settings, logger) => {
  const backend = await startBackend(settings, logger);
  const draining = new AbortController();
  const app = await buildApp(settings, logger, backend, draining.signal);
  await app.listen({ host: settings.HOST, port: settings.PORT }).catch((error: Error) => {
    throw new Error(`HOST and PORT cannot be used. ${error.message}`);
  });
  if (settings.RUN_JOBS) backend.runJobs();
  const addresses = app.addresses() as AddressInfo[];
  if (!settings.API_KEYS && !addresses.every(({ address }) => isLoopback(address))) {
    const warning = `NO API_KEYS: whoever can reach ${settings.HOST} can use this machine, and read and cancel every job.`;
    // No LOG_LEVEL hides this.
    console.error(`WARNING! ${warning}`);
    logger.warn(warning);
  }

  return async (deadline) => {
    draining.abort();
    // Closing drops only the connections that are idle at that moment.
    setInterval(() => app.server.closeIdleConnections(), IDLE_POLL_MS);
    void deadline.then(() => {
      void backend.pool.close();
      setTimeout(() => app.server.closeAllConnections(), LAST_REPLIES_MS);
    });
    await Promise.all([backend.drain(deadline), app.close()]);
    await backend.close();
  };
};
