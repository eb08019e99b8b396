import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { ENV, MAIN, run } from "../cli/command.ts";
import { temporaryFolder } from "../support/local-service.ts";
import { codeBlocks } from "./pages.ts";

export interface Step {
  commands: string;
  /** The lines of the `text` block that follows the commands. */
  shown: string[];
  printed: string;
  code: number;
}

const NUMBER = /[+−-]?\d+(?:\.\d+)?/g;

export const numbersIn = (text: string) => (text.match(NUMBER) ?? []).map((digits) => Number(digits.replace("−", "-")));

const wordsOf = (line: string) => line.replace(NUMBER, "#").replace(/\s+/g, " ").trim();

/** The last digits of a noisy result may move from release to release. Its words and its size may not. */
function isAlike(shown: string, printed: string) {
  const numbers = numbersIn(printed);
  const isNear = (value: number, index: number) => Math.abs(numbers[index] - value) <= 0.05 + 0.1 * Math.abs(value);
  return wordsOf(shown) === wordsOf(printed) && numbersIn(shown).every(isNear);
}

/** A stand-in for a built clone, whose command runs the source. */
function clone() {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "dist/cli"), { recursive: true });
  writeFileSync(join(folder, "dist/cli/main.js"), `import(${JSON.stringify(pathToFileURL(MAIN))});`);
  return folder;
}

/**
 * Runs a page's `sh` blocks in one shell, after the first scan's set-up, with `url` for the address of `npm start`.
 * Each block must print the lines that the page shows for it, and stops at its first failure.
 */
export async function runPage(page: string, url: string): Promise<Step[]> {
  const [setUp] = codeBlocks("docs/first-scan.md");
  const blocks = codeBlocks(page).filter(({ code }) => code !== setUp.code);
  const written = blocks.flatMap(({ language, code }, index) => {
    const shown = blocks[index + 1]?.language === "text" ? blocks[index + 1].code.split("\n").filter(Boolean) : [];
    return language === "sh" ? [{ commands: code, shown }] : [];
  });
  const chained = written.map(({ commands }) => commands.trim().replace(/(?<!\\)\n/g, " &&\n"));
  const script = ["exec 2>&1", setUp.code, ...chained.map((commands) => `${commands}\necho "<exit $?>"`)].join("\n");
  const cwd = clone();
  const env = { ...ENV, TMPDIR: cwd, PATH: `${dirname(process.execPath)}:${ENV.PATH}`, no_proxy: "127.0.0.1" };
  const { stdout } = await run("sh", ["-c", script.replaceAll("http://127.0.0.1:3000", url)], { cwd, env });

  const outputs = [...stdout.matchAll(/(.*?)<exit (\d+)>/gs)];
  expect(outputs, stdout).toHaveLength(written.length);
  const steps = written.map((step, index) => ({
    ...step,
    printed: outputs[index][1],
    code: Number(outputs[index][2]),
  }));
  for (const { commands, shown, printed } of steps) {
    const missing = shown.filter((line) => !printed.split("\n").some((other) => isAlike(line, other)));
    expect(missing, `${commands}\n${printed}`).toEqual([]);
  }
  return steps;
}
