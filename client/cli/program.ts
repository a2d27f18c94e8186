import { readFileSync } from "node:fs";
import { Command } from "commander";
import { EXIT_CODES } from "../common/failure.js";
import { visible } from "../common/terminal.js";
import { addBatchCommand } from "./batch-command.js";
import { PROGRAM_HELP } from "./help.js";
import { addOperationCommands } from "./operation-commands.js";
import { addServiceCommands } from "./service-commands.js";

const { version, description } = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8"));

export const program = new Command("involute")
  .description(description)
  .version(version)
  .addHelpText("after", PROGRAM_HELP)
  .showHelpAfterError("(--help shows the usage)")
  .configureOutput({ outputError: (text, write) => write(text.split("\n").map(visible).join("\n")) })
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT_CODES.done : EXIT_CODES.badInput));

addOperationCommands(program);
addBatchCommand(program);
addServiceCommands(program);
