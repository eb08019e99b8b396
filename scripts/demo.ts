// Starts the service, posts a simulated run, prints the correction, and serves until Ctrl-C (or, with --exit, stops).
// It uses the built command, as a user would.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { AXES } from "../core/results/vectors.ts";
import { signed } from "../render/format.ts";

const COMMAND = "dist/cli/main.js";
const folder = mkdtempSync(join(tmpdir(), "holofocus-demo-"));
const runFolder = join(folder, "simulated.holo");

/** The port if it is free, else 0, which takes any. */
async function portOrAny(port: number): Promise<number> {
  const server = createServer();
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
    await once(server.close(), "close");
    return port;
  } catch {
    return 0;
  }
}

// The user's own bucket, host and keys are not for a demonstration.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("HOLOFOCUS_")));
const port = await portOrAny(Number(process.env.PORT || 3000));
const dataDir = process.env.HOLOFOCUS_DATA || join(folder, "data");
const serve = [COMMAND, "serve", "--port", `${port}`, "--data", dataDir, "--log-level", "silent"];
const service = spawn(process.execPath, serve, { env, stdio: ["ignore", "pipe", "inherit"] });
service.on("exit", (code, signal) => {
  if (signal) console.error(`The service was ended by ${signal}.`);
  process.exit(code ?? 1);
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => service.kill());
process.on("exit", () => {
  service.kill();
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

const [greeting] = await once(createInterface(service.stdout), "line");
const [url] = /http:\S+/.exec(greeting) as RegExpExecArray;
console.log("Simulating a run, and posting it to the service.\n");
execFileSync(process.execPath, [COMMAND, "simulate", runFolder], { env });
execFileSync(process.execPath, [COMMAND, "upload", runFolder, "--url", url, "--quiet"], { env, stdio: "inherit" });

const { antenna, secondaryOffsetMm } = JSON.parse(readFileSync(join(runFolder, "truth.json"), "utf8"));
const { runs } = await (await fetch(`${url}/v1/runs`)).json();
const path = `/runs/${runs[0].id}/antennas/${antenna}`;
console.log(`
The simulated offset was ${AXES.map((axis) => `${axis} ${signed(secondaryOffsetMm[axis], 2)}`).join(", ")} mm.

Dashboard:    ${url}${path}
Surface map:  ${url}/v1${path}/maps/surface.png
Correction:   curl ${url}/v1${path}/focus`);
if (process.argv.includes("--exit")) service.kill();
else console.log("\nThe service runs until you press Ctrl-C.");
