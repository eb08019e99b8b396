import work, { type Work } from "../../infra/local/worker.ts";

/** The window that this job reduces, if it does so in a run's first revision. */
export const faultyWindow = (job: Work) =>
  job.name === "reduce-window" && /"tasks\/[^"]+\.1\.(\d)"/.exec(JSON.stringify(job.event))?.[1];

/** The real worker, except that in a run's first revision windows 2, 3 and 4 exit, hang and fill the heap. */
export default function faultyWork(job: Parameters<typeof work>[0]) {
  const window = faultyWindow(job);
  if (window === "2") process.exit(3);
  if (window === "3") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  for (const hoard = []; window === "4"; ) hoard.push(new Array(100_000).fill(0.5));
  return work(job);
}
