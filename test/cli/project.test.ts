import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../../cli/program.ts";
import { runSettingsSchema } from "../../core/settings.ts";
import { simulationTruthSchema } from "../../core/simulate/truth.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { SOFTWARE_VERSION } from "../../core/version.ts";
import { PROJECT } from "./command.ts";

const read = (path: string) => readFileSync(join(PROJECT, path), "utf8");
const absentFrom = (text: string, words: string[]) => words.filter((word) => !text.includes(word));

test("results record the package's own version", () => {
  expect(SOFTWARE_VERSION).toBe(JSON.parse(read("package.json")).version);
});

test("the manual has every command and flag, every key of run.json and truth.json, and every dish", () => {
  // The manual says that a flag's opposite, and a flag of the truth, are named after the flag or key that it lists.
  const flags = createProgram()
    .commands.flatMap(({ options }) => options)
    .filter((option) => !(option.attributeName() in simulationTruthSchema.shape))
    .map(({ long }) => `${long}`.replace(/^--no(-flip|-self|-remove)/, "-$1"));
  const keys = (shape: object) => Object.keys(shape).map((key) => `\`${key}\``);
  const commands = createProgram().commands.map((command) => `holofocus ${command.name()}`);
  expect(absentFrom(read("docs/cli.md"), [...commands, ...flags, ...keys(simulationTruthSchema.shape)])).toEqual([]);
  expect(absentFrom(read("docs/input.md"), keys(runSettingsSchema.shape))).toEqual([]);
  expect(absentFrom(read("docs/dishes.md"), keys(BUILT_IN_DISHES))).toEqual([]);
});
