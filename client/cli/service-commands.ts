import type { Command } from "commander";
import type { Role } from "../../server/process.js";

const SETTINGS_HELP = "\nSettings come from the environment. They are listed in docs/operating.md.";

/** Each command loads its code only when it runs, so that the others start quickly. */
export function addServiceCommands(program: Command): void {
  const add = (name: string, description: string, load: () => Promise<Role>): void => {
    const command = program.command(name).description(description).addHelpText("after", SETTINGS_HELP);
    command.action(async () => {
      const { runProcess } = await import("../../server/process.js");
      await runProcess(await load());
    });
  };
  add(
    "serve",
    "Serve the API and the workbench on HOST and PORT",
    async () => (await import("../../server/http/serve.js")).serve,
  );
  add("worker", "Compute the jobs kept at REDIS_URL", async () => (await import("../../server/jobs/work.js")).work);
}
