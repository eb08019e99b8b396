import { describe, expect, test } from "vitest";
import { seededRandom } from "../../core/numerics/random.ts";
import { historySchema } from "../../functions/api/schemas/history.ts";
import { longHistory } from "../bench/long-history.ts";
import { type Cloud, createCloud } from "../support/cloud.ts";
import { textFile, without } from "../support/tiny-run.ts";
import { asking, codesOf, idOf, latestOf, MOVES, near, send } from "../support/tracking.ts";

const on = (day: number) => ({ observedAt: `2030-05-0${day}T02:00:00Z` });
const move = (cloud: Cloud, z: number, more = {}) => cloud.post(MOVES, { moveMm: { z }, ...more });

/** A scan that asks for +0.7 mm, and that move recorded. */
async function started(truth = {}) {
  const cloud = createCloud();
  const first = await cloud.reduce(asking(0.7, 1, truth));
  return { cloud, first, moved: await move(cloud, 0.7) };
}

async function expectAdvice(cloud: Cloud, zMm: number, codes: string[] = []) {
  const { verdict, focus } = await latestOf(cloud);
  expect(verdict).toMatchObject(zMm === 0 ? { action: "leave", moveMm: null } : { moveMm: { z: near(zMm) } });
  expect(focus.correctionMm.z).toBeCloseTo(zMm, 1);
  expect(codesOf(focus).filter((code) => code !== "moved-since-scan")).toEqual(codes);
  expect(cloud.denials).toEqual([]);
  return focus.summary;
}

describe("after a scan that asks for +0.7 mm, and that move", () => {
  test("a second, dated scan is in focus, and the first is deleted", async () => {
    const { cloud, first } = await started(on(1));
    await cloud.reduce(asking(0, 2, on(2)));
    await send(cloud, "DELETE", first);
    await expectAdvice(cloud, 0);
  });

  test("the same, where the first has no date, and so is taken to be the later", async () => {
    const { cloud, first } = await started();
    await cloud.reduce(asking(0, 2, on(2)));
    await expectAdvice(cloud, 0, ["scan-order-unknown"]);
    await send(cloud, "DELETE", first);
    expect(await expectAdvice(cloud, 0, ["scan-shows-move"])).toContain("give it its time");
  });

  test.each([
    ["the first and then the second", [0, 1]],
    ["the second and then the first", [1, 0]],
  ])("two undated scans get their dates afterwards: %s", async (_name, order) => {
    const { cloud, first } = await started();
    const runs = [first, await cloud.reduce(asking(0, 2))];
    for (const index of order) {
      await send(cloud, "PATCH", runs[index], on(index + 1));
      await expectAdvice(cloud, 0);
    }
  });

  test("the mirror stuck, and an undated second scan shows it", async () => {
    const { cloud } = await started();
    await cloud.reduce(asking(0.7, 2));
    expect(await expectAdvice(cloud, 0.7, ["move-differs"])).toMatch(/^In z the scans show .* correct the record/);
    expect((await cloud.get("/v1/antennas/3/focus")).correctionMm.z).toBeCloseTo(0.7, 1);
  });

  test("it fell short, +0.3 is recorded, and a third undated scan is in focus", async () => {
    const { cloud } = await started();
    await cloud.reduce(asking(0.3, 2));
    await move(cloud, 0.3);
    await cloud.reduce(asking(0, 3));
    await expectAdvice(cloud, 0);
  });

  test("a script posts the move again, and is asked", async () => {
    const { cloud } = await started();
    expect(await move(cloud, 0.7)).toMatchObject({ status: 409, question: "duplicate" });
    await expectAdvice(cloud, 0);
  });

  test("the scans' stated positions show that it went the other way", async () => {
    const { cloud, first } = await started({ secondaryPositionMm: { x: 0, y: 0, z: 5 } });
    const second = await cloud.reduce(asking(1.4, 2, { secondaryPositionMm: { x: 0, y: 0, z: 4.3 } }));
    const summary = await expectAdvice(cloud, 1.4, ["move-record-differs"]);
    expect(summary).toMatch(/^In z the recorded move is \+0.70 mm, .* changed by −0.70 mm/);
    const { moveCheck } = await cloud.get(`${second}/antennas/3/comparison?baseline=${idOf(first)}`);
    expect(moveCheck.verdict.z).toBe("differs");
  });

  test("a later scan is in focus, and the first archive comes again without its date", async () => {
    const { cloud, first } = await started(on(1));
    await cloud.reduce(asking(0, 2, on(2)));
    const again = await cloud.reduce(without(asking(0.7, 1, on(1)), "run.json"));
    expect(await cloud.get(again)).toMatchObject({ copyOf: idOf(first), observedAt: null });
    await expectAdvice(cloud, 0);
  });

  test("the first archive comes again with a later date, and the first run is then deleted", async () => {
    const { cloud, first } = await started(on(1));
    await cloud.reduce([...without(asking(0.7, 1, on(1)), "run.json"), textFile("run.json", JSON.stringify(on(2)))]);
    expect((await latestOf(cloud)).verdict).toMatchObject({
      moveMm: null,
      reason: expect.stringContaining("has the samples of run"),
    });
    await send(cloud, "DELETE", first);
    await expectAdvice(cloud, 0);
  });

  test("it went the wrong way, and the record is corrected to -0.7", async () => {
    const { cloud, first, moved } = await started();
    await cloud.reduce(asking(1.4, 2));
    const edited = await send(cloud, "PATCH", `${MOVES}/${moved.id}`, { moveMm: { z: -0.7 } });
    expect(edited).toEqual({ ...moved, moveMm: { x: 0, y: 0, z: -0.7 } });
    await expectAdvice(cloud, 1.4);

    // Taken back and recorded anew, it comes after the scan that already shows it.
    await send(cloud, "DELETE", `${MOVES}/${moved.id}`);
    const late = await move(cloud, -0.7);
    expect(await expectAdvice(cloud, 1.4, ["scan-shows-move"])).toContain(`follow run ${idOf(first)}`);
    expect((await cloud.get("/v1/antennas/3/focus")).correctionMm.z).toBeCloseTo(1.4, 1);
    const next = await move(cloud, 1.4);
    await expectAdvice(cloud, 0, ["scan-shows-move"]);
    await send(cloud, "PATCH", `${MOVES}/${late.id}`, { runId: idOf(first) });
    await send(cloud, "DELETE", `${MOVES}/${next.id}`);
    await expectAdvice(cloud, 1.4);
  });

  test("the run is moved to another telescope", async () => {
    const { cloud, first, moved } = await started({ telescope: "CRAMA" });
    await cloud.post(`${first}/revisions`, { telescope: "CARMA" });
    await cloud.drain();
    expect((await cloud.get("/v1/antennas")).antennas).toMatchObject([{ telescope: "CARMA", movesSince: [moved] }]);
    await expectAdvice(cloud, 0);
    await cloud.reduce(asking(0.7, 2, { telescope: "CRAMA" }));
    expect(await cloud.get(`${MOVES}?telescope=CRAMA`)).toEqual({ moves: [] });
  });

  test("a sweep goes on by -1.4", async () => {
    const { cloud } = await started();
    await move(cloud, -0.7);
    await cloud.reduce(asking(0.7, 2));
    await move(cloud, 1.4);
    await cloud.reduce(asking(-0.7, 3));
    await move(cloud, -1.4);
    await cloud.reduce(asking(0.7, 4));
    await expectAdvice(cloud, 0.7);
  });

  test.each([0, 1, 2])("scan %i of three undated ones is dated, and the others keep their order", async (index) => {
    const { cloud, first } = await started();
    const runs = [first, await cloud.reduce(asking(0, 2))];
    await move(cloud, -0.5);
    runs.push(await cloud.reduce(asking(0.5, 3)));
    await send(cloud, "PATCH", runs[index], on(2));
    const { events } = historySchema.parse(await cloud.get("/v1/antennas/3/history"));
    expect(events.map(({ kind, id }) => (kind === "scan" ? id : kind))).toEqual(
      runs.flatMap((run) => [idOf(run), "move"]).slice(0, -1),
    );
    await expectAdvice(cloud, 0.5);
  });

  test("a revision of the second scan fails", async () => {
    const { cloud } = await started();
    const second = await cloud.reduce(asking(-0.4, 2));
    await cloud.post(`${second}/revisions`, { excludeWindows: [1] });
    await cloud.drain();
    expect((await cloud.get(second)).status).toBe("failed");
    await expectAdvice(cloud, -0.4, ["move-differs", "revision-failed"]);
  });
});

test("a folder that is deleted, and used again for a later scan, leaves its move behind", async () => {
  const cloud = createCloud();
  await cloud.copy("tonight/", asking(0.7, 1));
  await move(cloud, 0.7);
  await send(cloud, "DELETE", await cloud.newestRun());
  await cloud.copy("tonight/", [...asking(0, 2), textFile("weather.txt", "calm")]);
  await expectAdvice(cloud, 0);
});

describe("recording", () => {
  test("a request with an Idempotency-Key counts once, even after its move is taken back", async () => {
    const cloud = createCloud();
    await cloud.reduce(asking(0.7, 1));
    const post = (z: number) => send(cloud, "POST", MOVES, { moveMm: { z } }, { "Idempotency-Key": "night 1" });
    const [first, second] = await Promise.all([post(0.3), post(0.3)]);
    expect(second).toEqual(first);
    expect(await post(0.4)).toMatchObject({ status: 422 });
    await expectAdvice(cloud, 0.4);
    await send(cloud, "DELETE", `${MOVES}/${first.id}`);
    expect(await post(0.3)).toEqual(first);
    await expectAdvice(cloud, 0.7);
  });

  test("of two people who record one move at once, one is asked, and can say yes", async () => {
    const cloud = createCloud();
    await cloud.reduce(asking(0.7, 1));
    const answers = await Promise.all([move(cloud, 0.7), move(cloud, 0.69)]);
    expect(answers.map(({ question }) => question).sort()).toEqual(["duplicate", undefined]);
    await cloud.post(`${MOVES}?confirm=true`, { moveMm: { z: 0.7 } });
    await expectAdvice(cloud, -0.7, ["move-repeated"]);
  });

  test("a script's equal steps of a sweep are all taken, if their keys or times tell them apart", async () => {
    const cloud = createCloud();
    await cloud.reduce(asking(0, 1, on(1)));
    for (const madeAt of ["2030-05-02 03:00", "2030-05-02 04:00"]) await move(cloud, 0.5, { madeAt });
    await expectAdvice(cloud, -1);
    const post = (key: string, query = "") =>
      send(cloud, "POST", `${MOVES}${query}`, { moveMm: { z: 0.5 } }, { "Idempotency-Key": key });
    expect(await post("from a page", "?confirm=false")).toMatchObject({ question: "duplicate" });
    await post("step 3");
    await expectAdvice(cloud, -1.5, ["move-repeated"]);
  });

  test("a move that the scan shows, and that could as well be a further step, withholds the advice", async () => {
    const cloud = createCloud();
    await cloud.reduce(asking(1.4, 1));
    await cloud.reduce(asking(0.7, 2));
    await move(cloud, 0.7);
    expect((await latestOf(cloud)).verdict).toMatchObject({ action: "untrusted", moveMm: null });
  });

  test("equal steps toward the focus, and equal moves with a scan between, are taken with no question", async () => {
    const cloud = createCloud();
    await cloud.reduce(asking(0.7, 1));
    for (const z of [0.35, 0.35]) await move(cloud, z);
    await expectAdvice(cloud, 0, ["move-repeated"]);
    await cloud.reduce(asking(0, 2));
    await move(cloud, 0.35);
    await expectAdvice(cloud, -0.35, ["move-repeated"]);
  });

  test("a move of 700 mm and a date in the future are questioned", async () => {
    const { cloud, first, moved } = await started();
    const huge = { moveMm: { z: 700 } };
    expect(await cloud.post(MOVES, huge)).toMatchObject({ status: 409, question: "size" });
    expect(await send(cloud, "PATCH", `${MOVES}/${moved.id}`, huge)).toMatchObject({ question: "size" });
    const future = { observedAt: "2062-01-02" };
    expect(await send(cloud, "PATCH", first, future)).toMatchObject({ status: 409, question: "future" });
    await expectAdvice(cloud, 0);
    expect(await send(cloud, "PATCH", `${first}?confirm=true`, future)).toMatchObject(future);
  });

  test("a move is recorded between two scans that are there, and its time and note are edited", async () => {
    const cloud = createCloud();
    const first = await cloud.reduce(asking(0.7, 1, on(1)));
    await cloud.reduce(asking(0, 2, on(3)));
    const { id } = await move(cloud, 0.7, { runId: idOf(first), notes: "by hand" });
    const edit = (edits) => send(cloud, "PATCH", `${MOVES}/${id}`, edits);
    await expectAdvice(cloud, 0);
    expect(await edit({ madeAt: "2030-05-04 10:00" })).toMatchObject({ at: "2030-05-04T10:00:00.000Z" });
    await expectAdvice(cloud, -0.7);
    await edit({ madeAt: "2030-05-02 10:00" });
    expect(await edit({ madeAt: null, notes: null })).toMatchObject({ runId: idOf(first), madeAt: null, notes: null });
    await expectAdvice(cloud, 0);
  });
});

const SEEDS = Array.from({ length: 6 }, (_, i) => i + 1);

test.each(SEEDS)("the advice is what a true mirror needs, whatever is done to its records: seed %i", async (seed) => {
  const random = seededRandom(seed);
  const pick = <T>(items: T[]): T => items[Math.floor(random.uniform() * items.length)];
  const cloud = createCloud();
  let minutes = 0;
  let needsMm = 0.7;
  const scans: { path: string; time: string; files: ReturnType<typeof asking> }[] = [];
  const moves: { id: string; z: number; time: string; body: object; key: string }[] = [];
  const post = (body: object, key: string) =>
    send(cloud, "POST", `${MOVES}?confirm=true`, body, { "Idempotency-Key": key });
  const now = () => new Date(Date.parse("2030-05-06T07:00:00Z") + 60_000 * minutes).toISOString();

  const scan = async () => {
    const files = asking(needsMm, 1000 * seed + minutes, pick([{}, { observedAt: now() }]));
    scans.push({ path: await cloud.reduce(files), time: now(), files });
  };
  const moveMirror = async (between: () => Promise<unknown> = async () => {}) => {
    const [time, key, runId] = [now(), `${minutes}`, idOf(scans.at(-1).path)];
    const z = pick([needsMm || 0.5, needsMm - 0.4, -0.6 * Math.sign(needsMm || 1)]) || 0.3;
    needsMm -= z;
    const isLate = (await between()) === "late";
    const body = { moveMm: { z }, ...pick([isLate ? { runId } : {}, { madeAt: time }, { runId, madeAt: time }]) };
    moves.push({ id: (await post(body, key)).id, z, time, body, key });
  };
  const later = async () => {
    minutes += 10;
    await cloud.sweepAfter(600);
  };
  const steps = {
    scan,
    move: () => moveMirror(),
    "move, recorded after the next scan": () =>
      moveMirror(() =>
        later()
          .then(scan)
          .then(() => "late"),
      ),
    "date a scan": (run = pick(scans)) => send(cloud, "PATCH", run.path, { observedAt: run.time }),
    "date a move": (made = pick(moves)) => made && send(cloud, "PATCH", `${MOVES}/${made.id}`, { madeAt: made.time }),
    retry: (made = pick(moves)) => made && post(made.body, made.key),
    "upload again": (run = pick(scans)) => cloud.reduce(pick([run.files, without(run.files, "run.json")])),
    "delete a scan": (run = pick(scans.slice(0, -1))) => run && send(cloud, "DELETE", run.path),
    async "mistype a move, and correct it"(made = pick(moves)) {
      for (const z of made ? [-made.z, made.z] : []) {
        await send(cloud, "PATCH", `${MOVES}/${made.id}?confirm=true`, { moveMm: { z } });
      }
    },
    async "record a move that was not made, and take it back"() {
      await send(cloud, "DELETE", `${MOVES}/${(await post({ moveMm: { z: 1 } }, `${minutes}`)).id}`);
    },
  };

  await scan();
  const done: string[] = [];
  for (let step = 0; step < 16; step++) {
    await later();
    done.push(pick(Object.keys(steps)));
    await steps[done.at(-1)]();
    const { focus } = await latestOf(cloud);
    expect(focus, done.join("; ")).toMatchObject({ trusted: true, correctionMm: { z: near(needsMm) } });
    expect(codesOf(focus), done.join("; ")).not.toContain("move-differs");
  }
});

test("the latest advice of a long history is given without reading it", async () => {
  const { cloud } = await longHistory(300);
  cloud.calls.length = 0;
  await expectAdvice(cloud, 0.5);
  expect(cloud.calls.filter(({ access }) => access === "read").map(({ key }) => key.split("/")[0])).toEqual([
    "latest",
    "results",
    "runs",
  ]);
});
