import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, onTestFinished, vi } from "vitest";
import { runCommand } from "../../cli/run-command.ts";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import type { SimulationTruth } from "../../core/simulate/truth.ts";

export const PROJECT = join(import.meta.dirname, "../..");
export const MAIN = join(PROJECT, "cli/main.ts");

/** Without the settings of whoever runs the tests. The cache spares each start the stripping of types. */
export const ENV: NodeJS.ProcessEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(PORT$|HOLOFOCUS_)/.test(name))),
  NODE_COMPILE_CACHE: join(PROJECT, "node_modules/.cache/node"),
};

export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

export function run(program: string, args: string[], options: { cwd: string; env?: NodeJS.ProcessEnv }) {
  return new Promise<Outcome>((resolve) => {
    execFile(program, args, { env: ENV, maxBuffer: 2 ** 26, ...options }, (error, stdout, stderr) =>
      resolve({ code: error ? Number(error.code ?? Number.NaN) : 0, stdout, stderr }),
    );
  });
}

/** Runs a command line in this process, which is many times quicker than starting another. */
async function runHere(args: string[], cwd: string): Promise<Outcome> {
  const printed = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => {
      printed[name] += text;
      return true;
    }),
  );
  for (const name of Object.keys(process.env)) if (!(name in ENV)) vi.stubEnv(name, undefined);
  const restore = () => {
    process.chdir(PROJECT);
    vi.unstubAllEnvs();
    for (const spy of spies.splice(0)) spy.mockRestore();
  };
  // A test that times out must not leave the folder and the streams changed for the next.
  onTestFinished(restore);
  process.chdir(cwd);
  try {
    return { code: await runCommand(args), ...printed };
  } finally {
    if (spies.length > 0) restore();
  }
}

/** A temporary folder for one test file, and the command as run in it. */
export function workspace() {
  const cwd = mkdtempSync(join(tmpdir(), "holofocus cli "));
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  const holofocus = (...args: string[]) => runHere(args, cwd);
  const json = async (...args: string[]) => JSON.parse((await holofocus(...args, "--json")).stdout);
  const writeRun = (folder: string, truth: SimulationTruth) => {
    mkdirSync(join(cwd, folder), { recursive: true });
    for (const { name, bytes } of simulateRun({ gridSize: 17, frequenciesGHz: [95], references: [1, 2], ...truth })) {
      writeFileSync(join(cwd, folder, name), bytes);
    }
  };
  return { cwd, holofocus, json, writeRun };
}

export interface Serving {
  url: string;
  /** Sends SIGTERM, and gives the exit code. */
  stop(): Promise<number | null>;
}

/** Starts a command that serves, and waits for the address that it prints. */
export async function serving(program: string, args: string[], options: { cwd: string; env: NodeJS.ProcessEnv }) {
  const child: ChildProcess = spawn(program, args, { ...options, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const url = await new Promise<string>((resolve, reject) => {
    let printed = "";
    child.stdout?.on("data", (chunk) => {
      printed += chunk;
      const address = /(http:\/\/127\.0\.0\.1:\d+)\D/.exec(printed);
      if (address) resolve(address[1]);
    });
    exited.then(([code]) => reject(new Error(`It ended with ${code}:\n${printed}`)), reject);
  });
  const stop = async () => {
    child.kill();
    return (await exited)[0];
  };
  return { url, stop } satisfies Serving;
}
