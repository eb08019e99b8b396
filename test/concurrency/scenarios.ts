import { expect } from "vitest";
import type { RunFile } from "../../core/formats/types.ts";
import { reduceRun } from "../../core/reduce-run.ts";
import { tarOf, textFile, tinyRun, without } from "../support/tiny-run.ts";
import { type AwsOptions, CALL_FAULTS, createSimulatedAws, type SimulatedAws } from "./simulated-aws.ts";

const truth = { gridSize: 11, references: [1], antennas: [3, 4], telescope: "Test array", observedAt: "2030-01-02" };
const inFolder = (run: RunFile[]) => run.map(({ name, bytes }) => ({ name: `night 1+é/${name}`, bytes }));
const files = inFolder(tinyRun(truth));
const archive = await tarOf(files);
const stale = inFolder(tinyRun({ ...truth, seed: 2 }).filter(({ name }) => name === "ant3.window1.csv"));

/** What every schedule must give. */
export const EXPECTED = reduceRun(files).antennas.map((outcome) => {
  if (outcome.status !== "done") throw new Error(outcome.error);
  return JSON.parse(JSON.stringify(outcome.result));
});

/** A client tries again after a 500. */
async function send(aws: SimulatedAws, path: string, init?: RequestInit) {
  const response = await aws.request(path, init);
  return response.status === 500 ? aws.request(path, init) : response;
}

const get = async (aws: SimulatedAws, path: string) => (await send(aws, path)).json();

/** From 10 ms to `maxSeconds`, each factor of ten as likely as the next. */
const pause = (aws: SimulatedAws, maxSeconds: number) => aws.sleep(10 * (100 * maxSeconds) ** aws.random());

async function poll(aws: SimulatedAws, isMet: () => Promise<boolean> | boolean) {
  for (let ms = 50; !(await isMet()); ms = Math.min(ms * 2, 60_000)) await aws.sleep(ms);
}

async function post(aws: SimulatedAws) {
  return (await send(aws, "/v1/runs", { method: "POST", body: archive })).headers.get("location") as string;
}

async function copy(aws: SimulatedAws, copied: RunFile[] = files) {
  const maxGapSeconds = [0.05, 3, 600][Math.floor(aws.random() * 3)];
  const shuffled = copied.map((file) => ({ file, order: aws.random() })).sort((a, b) => a.order - b.order);
  for (const { file } of shuffled) {
    await aws.bucket.put(`uploads/${file.name}`, file.bytes);
    await pause(aws, maxGapSeconds);
  }
}

async function deleteSoon(aws: SimulatedAws) {
  await pause(aws, 3);
  await poll(aws, () => aws.keys("index/").length > 0);
  const { runs } = await get(aws, "/v1/runs");
  // 404 if the first try got as far as the tombstone.
  expect([204, 404]).toContain((await send(aws, `/v1/runs/${runs[0].id}`, { method: "DELETE" })).status);
  expect((await get(aws, "/v1/runs")).runs).toEqual([]);
}

async function expectOneResult(aws: SimulatedAws) {
  const { runs } = await get(aws, "/v1/runs");
  expect(runs.map((run) => run.status)).toEqual(["done"]);
  const { revision } = await get(aws, `/v1/runs/${runs[0].id}`);
  for (const result of EXPECTED) {
    expect(await get(aws, `/v1/runs/${runs[0].id}/antennas/${result.antenna}`)).toMatchObject(result);
  }
  const latest = await get(aws, "/v1/antennas");
  expect(latest.antennas).toMatchObject(EXPECTED.map(() => ({ telescope: "Test array", runCount: 1, revision })));
}

async function expectOnlyTombstones(aws: SimulatedAws) {
  expect((await get(aws, "/v1/runs")).runs).toEqual([]);
  expect((await get(aws, "/v1/antennas")).antennas).toEqual([]);
  expect(aws.keys("").filter((key) => !/^(runs|history)\//.test(key))).toEqual([]);
}

export const SCENARIOS = {
  posted: { play: post, check: expectOneResult },
  copied: { play: (aws: SimulatedAws) => copy(aws), check: expectOneResult },
  "copied, and a file replaced": {
    async play(aws: SimulatedAws) {
      await copy(aws, [...without(files, stale[0].name), ...stale, ...inFolder([textFile("weather.txt", "windy")])]);
      await copy(
        aws,
        files.filter(({ name }) => name === stale[0].name),
      );
    },
    check: expectOneResult,
  },
  "reduced again and restored": {
    async play(aws: SimulatedAws) {
      const path = await post(aws);
      await poll(aws, async () => (await get(aws, path)).revision !== null);
      for (const body of ['{"excludeWindows":[1]}', "{}"]) {
        await send(aws, `${path}/revisions`, { method: "POST", body });
        await pause(aws, 2);
      }
    },
    check: expectOneResult,
  },
  "posted and deleted": {
    play: (aws: SimulatedAws) => post(aws).then(() => deleteSoon(aws)),
    check: expectOnlyTombstones,
  },
  "copied and deleted": {
    play: (aws: SimulatedAws) => copy(aws).then(() => deleteSoon(aws)),
    check: expectOnlyTombstones,
  },
};

export type Scenario = keyof typeof SCENARIOS;

/** Plays a scenario to its end, and checks that with the faults over. Gives the simulation as the faults left it. */
export async function runSchedule(name: Scenario, options: AwsOptions) {
  const { play, check } = SCENARIOS[name];
  let faulty = true;
  const faults: string[] = [];
  const aws = createSimulatedAws({
    ...options,
    fault(call, number) {
      const how = faulty ? options.fault?.(call, number) : undefined;
      if (how) faults.push(`${call.name} ${how}: ${call.access} ${call.key}`);
      return how;
    },
  });
  try {
    await aws.play(async () => void (await play(aws)));
    faulty = false;
    const callCount = aws.calls.length;
    const { runs } = await aws.play(() => get(aws, "/v1/runs"));
    const run = runs[0] && (await aws.play(() => get(aws, `/v1/runs/${runs[0].id}`)));
    // It takes three failed tries of an event, or four stalls, to leave something for the user to retry.
    if (run?.retryable && (faults.length >= 3 || faults.length + aws.lostEvents.length >= 4)) {
      await aws.play(() => send(aws, `/v1/runs/${run.id}/retry`, { method: "POST" }));
    }
    await aws.play(() => check(aws));
    if (faults.length === 0) expect(aws.invocations.filter(({ error }) => error)).toEqual([]);
    expect(aws.denials).toEqual([]);
    return { aws, run, callCount, faults };
  } catch (error) {
    throw new Error(`"${name}" with seed ${options.seed} ended wrongly, after [${faults.join("; ")}]`, {
      cause: error,
    });
  }
}

/** A scenario, a quota, and rates of every fault, all drawn from the seed. */
export function runRandomSchedule(seed: number) {
  const { random } = createSimulatedAws({ seed: seed + 0.5 });
  const pick = <T>(choices: readonly T[]) => choices[Math.floor(random() * choices.length)];
  const names = Object.keys(SCENARIOS) as Scenario[];
  const faultFraction = pick([0, 0.01, 0.03, 0.1]);
  let [faultsLeft, apiFaultsLeft] = [12, 1];
  return runSchedule(names[seed % names.length], {
    seed,
    quota: pick([2, 10, 1000]),
    eventDelayMs: pick([
      [0, 20],
      [20, 100],
      [100, 3000],
    ] as [number, number][]),
    coldStartMs: pick([0, 400]),
    duplicateFraction: pick([0, 0.3]),
    lateFraction: pick([0, 0.2]),
    lostFraction: pick([0, 0, 0.05]),
    fault({ name }) {
      if (random() >= faultFraction || faultsLeft-- <= 0 || (name === "api" && apiFaultsLeft-- <= 0)) return undefined;
      return pick(CALL_FAULTS);
    },
  });
}
