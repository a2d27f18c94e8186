#!/usr/bin/env node
import { Command } from "commander";
import { addServiceCommands } from "./service-commands.js";

const program = new Command("involute").description("Involutive bases of polynomial systems");
addServiceCommands(program);
await program.parseAsync();
