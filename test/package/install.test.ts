import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { PROJECT, run, serving, workspace } from "../cli/command.ts";
import { freshClone, oldestNode, succeed, USER_ENV } from "./checkout.ts";

const INSTALL_MS = 900_000;
const { cwd } = workspace();
const clone = join(cwd, "clone");
let env: NodeJS.ProcessEnv;

const PROGRAM = `
import { type FocusRecommendation, recommendFocus, reduceRun } from "holofocus";
import { type RunFile, simulateRun } from "holofocus/core";

const files: RunFile[] = simulateRun({ gridSize: 17, frequenciesGHz: [95], secondaryOffsetMm: { z: 1 } });
const [antenna] = reduceRun(files).antennas;
if (antenna.status !== "done") throw new Error(antenna.error);
const focus: FocusRecommendation = recommendFocus(antenna.result);
// @ts-expect-error: if the types were missing, anything would pass.
antenna.result.secondaryOffsetMm.w;
console.log(focus.correctionMm.z);
`;

beforeAll(async () => {
  await freshClone(clone);
  env = { ...USER_ENV, PORT: "0", PATH: `${dirname(await oldestNode(cwd))}${delimiter}${USER_ENV.PATH}` };
}, INSTALL_MS);

test("on a fresh clone, npm run demo is the only command needed", { timeout: INSTALL_MS }, async () => {
  const { code, stdout: printed, stderr } = await run("npm", ["run", "demo", "--", "--exit"], { cwd: clone, env });
  expect(code, stderr).toBe(0);
  expect(stderr).toContain("added");
  expect(stderr).not.toContain("EBADENGINE");
  expect(printed).toMatch(/Move the secondary .*away from the primary/);
  expect(printed).toMatch(/Dashboard: +http:\/\/127\.0\.0\.1:\d+\/runs\//);
  expect(await succeed(clone, ["git", "status", "--porcelain"])).toBe("");
});

// An install from a git URL fetches the same packages, in order to build.
test("the demo has fetched none of the tools, and under 240 MB in all", async () => {
  expect(["test", "infra/aws"].filter((folder) => existsSync(join(clone, folder, "node_modules")))).toEqual([]);
  expect(Number.parseInt(await succeed(clone, ["du", "-sm", "node_modules"]), 10)).toBeLessThan(240);
});

test("the Node that built the command accepts its code cache", async () => {
  const check = `new vm.Script(fs.readFileSync("command.js", "latin1"), { cachedData: fs.readFileSync("command.cache") })`;
  expect(await succeed(join(clone, "dist/cli"), ["node", "-p", `${check}.cachedDataRejected`], env)).toBe("false\n");
});

test("npm start builds again after a change to the source, and only then", { timeout: INSTALL_MS }, async () => {
  const builtMs = async () => {
    await succeed(clone, ["npm", "run", "prestart"], env);
    return statSync(join(clone, "dist/cli/command.js")).mtimeMs;
  };
  const first = await builtMs();
  expect(await builtMs()).toBe(first);
  utimesSync(join(clone, "core/version.ts"), new Date(), new Date());
  expect(await builtMs()).toBeGreaterThan(first);
});

test("npm start serves, and stopping npm stops the service", { timeout: INSTALL_MS }, async () => {
  const { url, stop } = await serving("npm", ["start"], { cwd: clone, env });
  const health = await fetch(`${url}/v1/health`).finally(stop);
  expect(health.status).toBe(200);
  await expect(fetch(`${url}/v1/health`)).rejects.toThrow();
});

test("npm test and npm run synth fetch their own tools", { timeout: INSTALL_MS }, async () => {
  await succeed(clone, ["npm", "run", "synth"], env);
  expect(existsSync(join(clone, "cdk.out/holofocus.template.json"))).toBe(true);
  expect(await succeed(clone, ["npm", "test", "--", "test/scripts"], env)).toContain("passed");
  expect(await succeed(clone, ["git", "status", "--porcelain"])).toBe("");
});

async function packed(): Promise<string> {
  await succeed(clone, ["npm", "pack", "--pack-destination", cwd], env);
  return join(cwd, readdirSync(cwd).filter((name) => name.endsWith(".tgz"))[0]);
}

describe.each([
  ["npm pack", packed, false],
  ["a git URL, with -g", async () => `git+${pathToFileURL(clone)}`, true],
])("installed from %s, on Node 20.20", (name, source, isGlobal) => {
  const prefix = join(cwd, name);
  // A program there finds the packages, wherever they were installed.
  const home = isGlobal ? join(prefix, "lib") : prefix;
  const command = join(prefix, isGlobal ? "bin" : "node_modules/.bin", "holofocus");

  beforeAll(async () => {
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, "package.json"), '{ "private": true, "type": "module" }');
    await succeed(home, ["npm", "install", ...(isGlobal ? ["-g", "--prefix", prefix] : []), await source()], env);
    expect(await succeed(home, ["node", "--version"], env)).toMatch(/^v20\.20\./);
    await succeed(
      home,
      [command, "simulate", "run.tar.gz", "--grid-size", "17", "--secondary-offset-mm", "0,0,1"],
      env,
    );
  }, INSTALL_MS);

  test("it brings no development tools", () => {
    const tools = ["node", "typescript", "esbuild", "tsx", "aws-cdk-lib", "holofocus/test", "holofocus/dist/infra"];
    const folders = ["node_modules", "node_modules/holofocus/node_modules"];
    expect(tools.filter((tool) => folders.some((folder) => existsSync(join(home, folder, tool))))).toEqual([]);
  });

  test("it reduces a run and writes the maps", async () => {
    const printed = await succeed(
      home,
      [command, "reduce", "run.tar.gz", "--json", "-o", "out", "--no-window-maps"],
      env,
    );
    expect(JSON.parse(printed).antennas[0].focus.correctionMm.z).toBeCloseTo(-1, 1);
    expect(readFileSync(join(home, "out/ant3/surface.png"), "latin1")).toMatch(/^.PNG/);
    expect(readFileSync(join(home, "out/report.html"), "utf8")).toContain("toward the primary");
  });

  test("it serves a result, a map and the dashboard", async () => {
    const { url, stop } = await serving(command, ["serve"], { cwd: home, env });
    onTestFinished(async () => void (await stop()));
    const { id, antennas } = JSON.parse(
      await succeed(home, [command, "upload", "run.tar.gz", "--url", url, "--json"], env),
    );
    expect(antennas[0].focus.correctionMm.z).toBeCloseTo(-1, 1);
    const map = await fetch(`${url}/v1/runs/${id}/antennas/3/maps/surface.png`);
    expect(Buffer.from(await map.arrayBuffer()).toString("latin1")).toMatch(/^.PNG/);
    const assets = [...(await (await fetch(url)).text()).matchAll(/(?:src|href)="(\/[^"]+\.(?:js|css)[^"]*)"/g)];
    expect(assets.length).toBeGreaterThanOrEqual(2);
    for (const [, path] of assets)
      expect((await fetch(url + path)).headers.get("content-type")).toMatch(/javascript|css/);
  });

  test("holofocus and holofocus/core can be imported, with types", async () => {
    writeFileSync(join(home, "program.ts"), PROGRAM);
    const tsc = join(PROJECT, "node_modules/typescript/bin/tsc");
    await succeed(home, [
      process.execPath,
      tsc,
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "program.ts",
    ]);
    expect(Number(await succeed(home, ["node", "program.js"], env))).toBeCloseTo(-1, 1);
  });
});
