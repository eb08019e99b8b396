import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { ENV, MAIN, run, serving } from "../cli/command.ts";
import { temporaryFolder } from "../support/local-service.ts";
import { codeBlocks } from "./pages.ts";

const NUMBER = /[+−-]?\d+(?:\.\d+)?/g;

export const numbersIn = (text: string) => (text.match(NUMBER) ?? []).map((digits) => Number(digits.replace("−", "-")));

const wordsOf = (line: string) => line.replace(NUMBER, "#").replace(/\s+/g, " ").trim();

/** The last digits of a noisy result may move from release to release. Its words and its size may not. */
function isAlike(shown: string, printed: string) {
  const numbers = numbersIn(printed);
  const isNear = (value: number, index: number) => Math.abs(numbers[index] - value) <= 0.05 + 0.1 * Math.abs(value);
  return wordsOf(shown) === wordsOf(printed) && numbersIn(shown).every(isNear);
}

/** An environment whose `holofocus` runs the source. */
function withCommand() {
  const bin = temporaryFolder();
  writeFileSync(join(bin, "holofocus"), `#!/bin/sh\nexec node '${MAIN}' "$@"\n`, { mode: 0o755 });
  return { ...ENV, PATH: `${bin}:${dirname(process.execPath)}:${ENV.PATH}`, no_proxy: "127.0.0.1", PORT: "0" };
}

/**
 * Runs a page's `sh` blocks in one shell, and gives what each printed. Every command must succeed, and each block must
 * print the lines of the `text` block that follows it. A block that starts the service gets a process of its own, on a
 * free port. Those that install the command are left to the package's tests.
 */
export async function runPage(page: string, cwd = temporaryFolder()) {
  const env = withCommand();
  const blocks = codeBlocks(page);
  const steps: { commands: string; shown: string[] }[] = [];
  let url = "";
  for (const [index, { language, code }] of blocks.entries()) {
    if (language !== "sh" || code.startsWith("npm ")) continue;
    if (code.startsWith("holofocus serve")) {
      const service = await serving("sh", ["-c", `exec ${code}`], { cwd, env });
      onTestFinished(async () => void (await service.stop()));
      url = service.url;
      continue;
    }
    const next = blocks[index + 1];
    const shown = next?.language === "text" ? next.code.split("\n").filter(Boolean) : [];
    steps.push({ commands: code.replaceAll("http://127.0.0.1:3000", url), shown });
  }

  const script = ["exec 2>&1", ...steps.map(({ commands }) => `${commands}echo "<done>"`)].join("\n");
  const { code, stdout } = await run("sh", ["-ec", script], { cwd, env });
  expect(code, stdout).toBe(0);
  const printed = stdout.split("<done>\n");
  for (const [index, { commands, shown }] of steps.entries()) {
    const missing = shown.filter((line) => !printed[index].split("\n").some((other) => isAlike(line, other)));
    expect(missing, `${commands}\n${printed[index]}`).toEqual([]);
  }
  const json = async (path: string) => (await fetch(url + path)).json();
  return { printed, cwd, json };
}
