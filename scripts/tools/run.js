#!/usr/bin/env node
// Stands in for the command whose name it was called by: installs the real one if need be, and runs it.
import { spawn } from "node:child_process";
import { basename } from "node:path";
import { findInstalled, installIfMissing } from "../install-if-missing.js";

const tool = (name, folder = "test") => findInstalled(folder, name);
const node24 = () => tool("node/bin/node");

/** For each command: the folders whose packages it needs, and how to start it. */
const COMMANDS = {
  biome: [["test"], () => [process.execPath, tool("@biomejs/biome/bin/biome")]],
  cdk: [["infra/aws"], () => [process.execPath, tool("aws-cdk/bin/cdk", "infra/aws")]],
  node24: [["test"], () => [node24()]],
  redocly: [["test"], () => [node24(), tool("@redocly/cli/bin/cli.js")]],
  vitest: [["test", "infra/aws"], () => [node24(), tool("vitest/vitest.mjs")]],
};

const [folders, command] = COMMANDS[basename(process.argv[1])];
for (const folder of folders) installIfMissing(folder);
const [program, ...args] = command();
const child = spawn(program, [...args, ...process.argv.slice(2)], { stdio: "inherit" });
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => child.kill(signal));
child.on("exit", (code) => process.exit(code ?? 1));
