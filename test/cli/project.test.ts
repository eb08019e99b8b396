import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../../cli/program.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { SOFTWARE_VERSION } from "../../core/version.ts";
import { PAGES, prose } from "../docs/pages.ts";
import { PROJECT } from "./command.ts";

const read = (path: string) => readFileSync(join(PROJECT, path), "utf8");
const absentFrom = (text: string, words: string[]) => words.filter((word) => !text.includes(word));

test("results record the package's own version", () => {
  expect(SOFTWARE_VERSION).toBe(JSON.parse(read("package.json")).version);
});

test("the manual shows every command, and credits every dish", () => {
  const commands = createProgram().commands.map((command) => `holofocus ${command.name()}`);
  expect(absentFrom(PAGES.map(read).join(), commands)).toEqual([]);
  const dishes = Object.keys(BUILT_IN_DISHES).map((name) => `\`${name}\``);
  expect(absentFrom(read("docs/dishes.md"), dishes)).toEqual([]);
});

test("every flag that the manual's prose names is one of the command's", () => {
  const flags = createProgram().commands.flatMap(({ options }) => options.map(({ long }) => long));
  const named = PAGES.flatMap((page) => prose(page).match(/(?<=`|`holofocus [^`]* )--[a-z][a-z\d-]*/g) ?? []);
  // The last two are curl's and npm's.
  expect(named.filter((flag) => !flags.includes(flag))).toEqual(["--help", "--data-binary", "--global"]);
});
