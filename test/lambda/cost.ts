// Counts and times what the deployed bundles do for one usual antenna, on loopback, and prices it.
import { cpus } from "node:os";
import { sum } from "d3-array";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { EXAMPLE_TRUTH } from "../../core/simulate/truth.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import { synthesizeAssembly } from "../aws/cloud/assembly.ts";
import { startCloud } from "../aws/cloud/start-cloud.ts";
import { installRuntimeClient, type Observed, underRuntimeClient } from "./runtime-api.ts";

/** List prices in us-east-1, in dollars. The GB-second is x86_64's, the dearer of the two. */
const USD = { gbSecond: 0.0000166667, invocation: 0.2e-6, apiCall: 1e-6, putOrList: 0.005e-3, get: 0.0004e-3 };
const MINUTES_PER_MONTH = 43_800;

installRuntimeClient();
const assembly = await synthesizeAssembly();
const observed: Observed = { logLines: [], invocations: [] };
const cloud = await startCloud(assembly, underRuntimeClient(observed));
const memoryGb = new Map(assembly.functions.map(({ name, properties }) => [name, properties.MemorySize / 1024]));
const body = await packFiles(simulateRun(EXAMPLE_TRUTH), { gzip: true });

async function price(work: () => Promise<unknown>, times = 1) {
  cloud.calls.length = 0;
  observed.invocations.length = 0;
  await work();
  await cloud.idle();
  const { invocations } = observed;
  const count = (...kinds: string[]) => cloud.calls.filter(({ kind }) => kinds.includes(kind)).length;
  const gbSeconds = sum(invocations, ({ name, durationMs }) => ((memoryGb.get(name) ?? 0) * durationMs) / 1000);
  const dollars =
    gbSeconds * USD.gbSecond +
    invocations.length * USD.invocation +
    invocations.filter(({ name }) => name === "api").length * USD.apiCall +
    count("PUT", "LIST") * USD.putOrList +
    count("GET") * USD.get;
  return {
    invocations: invocations.length * times,
    "GB-seconds": Number((gbSeconds * times).toPrecision(2)),
    "PUT and LIST": count("PUT", "LIST") * times,
    GET: count("GET") * times,
    dollars: Number((dollars * times).toPrecision(2)),
  };
}

async function request(path: string, init?: RequestInit) {
  const response = await cloud.request(path, init);
  if (response.status !== 200) throw new Error(`${path}: ${response.status} ${await response.text()}`);
  return response;
}

try {
  let id = "";
  const post = async () => ({ id } = await (await request("/v1/runs?wait=25", { method: "POST", body })).json());
  const firstRun = await price(post);
  const storedBytes = sum((await cloud.emulator.store.list("")).entries, ({ sizeBytes }) => sizeBytes);
  const loggedBytes = observed.logLines.join("\n").length;
  await cloud.sweep();
  console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0].model}`);
  console.table({
    "One run, in new processes": firstRun,
    "One run, in warm processes": await price(post),
    "One PNG map, the process's first": await price(() => request(`/v1/runs/${id}/antennas/3/maps/surface.png`)),
    "A month of the sweep": await price(cloud.sweep, MINUTES_PER_MONTH),
  });
  console.log(`One run stores ${(storedBytes / 1e6).toFixed(1)} MB and logs ${(loggedBytes / 1e3).toFixed(1)} kB.`);
} finally {
  await cloud.close();
  assembly.remove();
}
