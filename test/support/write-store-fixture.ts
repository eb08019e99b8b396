// Freezes a small data folder of simulated runs, in today's stored format:
//   npx node24 test/support/write-store-fixture.ts test/fixtures/store-vN.tar.gz
// A released format's fixture is never written again: it stands for what users have stored.
import { writeFileSync } from "node:fs";
import { createCloud } from "./cloud.ts";
import { STORED_TRUTHS } from "./stored-runs.ts";
import { tarOf, textFile, tinyRun, without } from "./tiny-run.ts";

const cloud = createCloud();

const posted = await cloud.reduce(tinyRun(STORED_TRUTHS.posted));
await cloud.post(`${posted}/revisions`, { excludeWindows: [2] });
await cloud.drain();
await cloud.request(posted, { method: "PATCH", body: '{"notes": "Corrected"}' });
await cloud.post("/v1/antennas/3/moves", { moveMm: { z: -0.8 }, madeAt: "2029-01-03T10:00Z" });

await cloud.copy("night 1/", without(tinyRun(STORED_TRUTHS.copied), "ant3.window2.csv"));
await cloud.post(`${await cloud.newestRun()}/finish`);
await cloud.drain();

await cloud.reduce(tinyRun(STORED_TRUTHS.panels));
await cloud.reduce([textFile("notes.txt", "Not a run")]);
await cloud.request(await cloud.reduce(tinyRun()), { method: "DELETE" });

// Stopped with one of its two windows reduced.
await cloud.start(tinyRun(STORED_TRUTHS.unfinished));
await cloud.step();
await cloud.step();
await cloud.step();

const files = [...cloud.objects].map(([name, { bytes }]) => ({ name, bytes }));
writeFileSync(process.argv[2], await tarOf(files, true));
