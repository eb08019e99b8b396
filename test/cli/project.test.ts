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

test("the manual has every flag, and every key of run.json and truth.json", () => {
  const flags = createProgram().commands.flatMap(({ options }) => options.map(({ long }) => `${long}`));
  const keys = (shape: object) => Object.keys(shape).map((key) => `\`${key}\``);
  expect(absentFrom(read("docs/cli.md"), [...flags, ...keys(simulationTruthSchema.shape)])).toEqual([]);
  expect(absentFrom(read("docs/input.md"), [...keys(runSettingsSchema.shape), ...keys(BUILT_IN_DISHES)])).toEqual([]);
});
