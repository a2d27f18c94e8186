import type { Command } from "commander";
import type { Role } from "../../server/process.js";

const SETTINGS_HELP = "\nSettings come from the environment. They are listed in docs/operating.md.";

/** Each command loads its code only when it runs, so that the others start quickly. */
export function addServiceCommands(program: Command): void {
  program
    .command("serve")
    .description("Serve the API and the workbench")
    .option("--host <address>", "In place of HOST, which is 127.0.0.1 by default.")
    .option("--port <n>", "In place of PORT, which is 8080 by default.")
    .addHelpText("after", SETTINGS_HELP)
    .action(async ({ host, port }: { host?: string; port?: string }) => {
      if (host !== undefined) process.env.HOST = host;
      if (port !== undefined) process.env.PORT = port;
      await runRole((await import("../../server/http/serve.js")).serve);
    });
  program
    .command("worker")
    .description("Compute the jobs kept at REDIS_URL")
    .addHelpText("after", SETTINGS_HELP)
    .action(async () => runRole((await import("../../server/jobs/backend.js")).work));
}

async function runRole(role: Role): Promise<void> {
  const { runProcess } = await import("../../server/process.js");
  await runProcess(role);
}
