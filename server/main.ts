import closeWithGrace from "close-with-grace";
import { buildApp } from "./http/app.js";
import { readSettings } from "./http/settings.js";

/** How long running requests may take to finish once the service is told to stop. */
const GRACE_MS = 5000;

try {
  const settings = readSettings(process.env);
  const app = await buildApp(settings);
  await app.listen({ host: settings.HOST, port: settings.PORT });
  closeWithGrace({ delay: GRACE_MS, logger: app.log }, async ({ err }) => {
    if (err) app.log.fatal({ err }, "the service failed");
    await app.close();
  });
} catch (error) {
  console.error(`Involute cannot start: ${(error as Error).message}`);
  process.exit(1);
}
