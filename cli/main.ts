#!/usr/bin/env node
import { runCommand } from "./run-command.ts";

// `holofocus reduce DIR | head` closes the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

// A variable that is set but empty, as in `PORT= holofocus serve`, counts as unset.
for (const [name, value] of Object.entries(process.env)) {
  if (value === "" && /^(?:PORT$|HOLOFOCUS_)/.test(name)) delete process.env[name];
}

// No top-level await: the command is built into a CommonJS script, which can have a code cache.
void runCommand(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
