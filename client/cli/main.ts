#!/usr/bin/env node
const words = process.argv.slice(2);
const computesHere =
  !process.env.INVOLUTE_URL &&
  !["serve", "worker", "help", undefined].includes(words[0]) &&
  !words.some((word) => /^(--url|--workers|--memory-mb|--help|--version|-h|-V)/.test(word));

// A thread takes as long to start as the commands take to load, so it starts first.
if (computesHere) {
  const { threads } = await import("../sdk/local/threads.js");
  await threads.warmUp();
}

// A reader that has gone is no fault, and a command that computes has its own way to stop.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

const { program } = await import("./program.js");
await program.parseAsync();
