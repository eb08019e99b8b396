// `npm run cost`: prices simulated runs of the usual antenna on the virtual clock, with this machine's processor time.
import { cpus } from "node:os";
import { EXAMPLE_TRUTH } from "../../core/simulate/truth.ts";
import { tarOf } from "../support/tiny-run.ts";
import { type Delivery, measure, posted, simulateNight, synced, trickled } from "./nights.ts";
import type { AwsOptions } from "./simulated-aws.ts";

/** AWS promises neither figure: it says only that events come "in seconds". */
const ASSUMED: AwsOptions = { eventDelayMs: [300, 1500], coldStartMs: 500, chargeCpu: true };

const night = (antennas: number, windows: number) =>
  simulateNight(antennas, windows, {
    ...EXAMPLE_TRUTH,
    gridSize: 41,
    references: EXAMPLE_TRUTH.references.map((n) => n + 100),
  });
const [one, short, long] = [night(1, 6), night(15, 6), night(15, 16)];
const throughApi: Delivery = async (aws, files) =>
  aws.request("/v1/runs", { method: "POST", body: await tarOf(files, true) });

const work: [string, Delivery, typeof one, AwsOptions?][] = [
  ["1 antenna x 6 windows, posted", throughApi, one],
  ["15 x 6, posted", posted, short],
  ["15 x 6, copied at 5 files a second", trickled(5), short],
  ["15 x 16, posted", posted, long],
  ["15 x 16, aws s3 sync", synced, long],
  ["The same, with a quota of 10", synced, long, { quota: 10 }],
];

console.log(`Node ${process.versions.node}, ${cpus()[0].model}`);
const rows: Record<string, object> = {};
let storedBytes = 0;
for (const [name, deliver, files, options] of work) {
  const { aws, ...counts } = await measure(deliver, files, { ...ASSUMED, ...options });
  if (counts.run.status !== "done" || counts.errors.length > 0)
    throw new Error(`${name}: ${counts.run.error} ${counts.errors}`);
  storedBytes ||= [...aws.objects.values()].reduce((sum, { bytes }) => sum + bytes.length, 0);
  rows[name] = {
    invocations: counts.invocations,
    "GB-seconds": Number(counts.gbSeconds.toPrecision(2)),
    "PUT and LIST": counts.putsAndLists,
    GET: counts.gets,
    dollars: Number(counts.dollars.toPrecision(2)),
    "seconds to result": Number(counts.secondsToResult.toPrecision(2)),
  };
}
console.table(rows);
console.log(`One antenna stores ${(storedBytes / 1e6).toFixed(1)} MB.`);
