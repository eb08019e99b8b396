import pLimit from "p-limit";
import type { RunFile } from "../../core/formats/types.ts";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import type { SimulationTruth } from "../../core/simulate/truth.ts";
import { FUNCTIONS, PREFIXES } from "../../functions/wiring.ts";
import { tarOf } from "../support/tiny-run.ts";
import { type AwsOptions, createSimulatedAws, type SimulatedAws } from "./simulated-aws.ts";

/** List prices in us-east-1, in dollars. The GB-second is x86_64's, the dearer of the two. */
export const USD = { gbSecond: 0.0000166667, invocation: 0.2e-6, apiCall: 1e-6, putOrList: 0.005e-3, get: 0.0004e-3 };

export type Delivery = (aws: SimulatedAws, files: RunFile[]) => Promise<unknown>;

/** A night's files in the order in which a copy sends them. Unless `truth` says otherwise, the scans are tiny. */
export function simulateNight(antennas: number, windows: number, truth: SimulationTruth = {}): RunFile[] {
  const files = simulateRun({
    gridSize: 11,
    references: [200],
    thermalNoise: 0.0002,
    ...truth,
    dish: "ovro",
    antennas: Array.from({ length: antennas }, (_, i) => i + 1),
    frequenciesGHz: Array.from({ length: windows }, (_, i) => 93 + i / 4),
  });
  return files.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** With a signed form, since a night is too large for the API. */
export const posted: Delivery = async (aws, files) => {
  const { fields } = await (await aws.request("/v1/uploads", { method: "POST" })).json();
  await aws.bucket.put(fields.key, await tarOf(files));
};

/** As `aws s3 sync` does, ten files at a time. */
export const synced: Delivery = (aws, files) =>
  pLimit(10).map(files, ({ name, bytes }) => aws.bucket.put(`uploads/night/${name}`, bytes));

export const trickled =
  (filesPerSecond: number): Delivery =>
  (aws, files) =>
    Promise.all(
      files.map(async ({ name, bytes }, i) => {
        await aws.sleep((1000 * i) / filesPerSecond);
        await aws.bucket.put(`uploads/night/${name}`, bytes);
      }),
    );

/** Delivers the files, and counts what the service did until it fell idle. The sweep's own listing is a standing cost. */
export async function measure(deliver: Delivery, files: RunFile[], options?: AwsOptions) {
  const aws = createSimulatedAws(options);
  await aws.play(() => deliver(aws, files));
  const calls = aws.calls.filter(({ key, access }) => access !== "list" || key !== PREFIXES.pending);
  const invocations = aws.invocations.filter(({ name }) => name !== "sweep");
  const writes = calls.filter(({ access }) => access === "write");
  const putsAndLists = writes.length + calls.filter(({ access }) => access === "list").length;
  const gets = calls.filter(({ access }) => access === "read").length;
  const memoryGb = new Map(FUNCTIONS.map(({ name, memoryMb }) => [name, memoryMb / 1024]));
  const gbSeconds = invocations.reduce(
    (sum, each) => sum + ((memoryGb.get(each.name) ?? 0) * each.durationMs) / 1000,
    0,
  );
  const dollars =
    gbSeconds * USD.gbSecond +
    invocations.length * USD.invocation +
    invocations.filter(({ name }) => name === "api").length * USD.apiCall +
    putsAndLists * USD.putOrList +
    gets * USD.get;
  const lastFile = writes.findLast(({ key }) => key.startsWith(PREFIXES.uploads) || key.startsWith(PREFIXES.posted));
  const closing = writes.findLast(({ key }) => key.startsWith(PREFIXES.runs));

  const run = await aws.play(async () => {
    const { runs } = await (await aws.request("/v1/runs")).json();
    return (await aws.request(`/v1/runs/${runs[0].id}`)).json();
  });
  return {
    aws,
    run,
    invocations: invocations.length,
    putsAndLists,
    gets,
    gbSeconds,
    dollars,
    secondsToResult: ((closing?.atMs ?? Number.NaN) - (lastFile?.atMs ?? Number.NaN)) / 1000,
    revisions: run.revisions.length,
    reductions: writes.filter(({ key }) => key.endsWith(".done")).length,
    combines: writes.filter(({ key }) => key.endsWith(".maps")).length,
    /** What would raise the stack's alarms. */
    errors: [
      ...aws.invocations.flatMap(({ error }) => error ?? []),
      ...aws.logs.filter(({ level }) => level === "ERROR"),
    ],
  };
}
