// Times reduceRun on a folder, and then a fixed yardstick, so that machines can be compared. Prints JSON.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import FFT from "fft.js";
import { reduceRun } from "../../dist/core/index.js";

const YARDSTICK = { transforms: 1000, size: 1024 };

const [folder, repeats] = process.argv.slice(2);
const files = readdirSync(folder).map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));

function medianMs(work, count) {
  for (let i = 0; i < count / 3; i++) work();
  const times = Array.from({ length: count }, () => {
    const started = performance.now();
    work();
    return performance.now() - started;
  });
  return times.sort((a, b) => a - b)[times.length >> 1];
}

const reductionMs = medianMs(() => {
  if (reduceRun(files).antennas[0].status !== "done") throw new Error("The reduction failed.");
}, Number(repeats));

const { transforms, size } = YARDSTICK;
const [fft, output, input] = [new FFT(size), new Float64Array(2 * size), new Float64Array(2 * size).fill(0.5)];
const yardstickMs = medianMs(() => {
  for (let i = 0; i < transforms; i++) fft.transform(output, input);
}, 31);
console.log(JSON.stringify({ reductionMs, yardstickMs }));
