// Writes a surface map to standard output, drawn as the local service draws: off the main thread.
import { isMainThread, Worker } from "node:worker_threads";
import { exportMap } from "../../render/export-map.ts";
import { madeUpReduction } from "./made-up.ts";

if (isMainThread) new Worker(new URL(import.meta.url));
else process.stdout.write((await exportMap({ reduction: madeUpReduction(), kind: "surface", format: "png" })).bytes);
