// How the time and memory of `holofocus reduce` follow a MeasurementSet's channels and rows. casacore writes the files.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runNode } from "./processes.ts";

const PYTHON = "/usr/bin/python3";
const READ_AND_AVERAGE = `
import sys, numpy
from casacore import tables
main = tables.table(sys.argv[1], ack=False)
for first in range(0, main.nrows(), 512):
    numpy.where(main.getcol("FLAG", first, 512), 0, main.getcol("DATA", first, 512)).sum(1)`;

const fastest = (run) => Array.from({ length: 3 }, run).reduce((a, b) => (b.ms < a.ms ? b : a));

function measure(options) {
  const folder = mkdtempSync(join(tmpdir(), "holofocus-bench-"));
  const path = join(folder, "scan.ms");
  try {
    const all = { grid: 33, maps: [[0, 1]], tile: [4, 64, 512], ...options };
    execFileSync(PYTHON, ["test/casacore/write-measurement-set.py", path, JSON.stringify(all)]);
    const ours = fastest(() => runNode(["dist/cli/main.js", "reduce", path, "--quiet"]));
    const casacore = fastest(() => {
      const started = performance.now();
      execFileSync(PYTHON, ["-c", READ_AND_AVERAGE, path]);
      return { ms: performance.now() - started };
    });
    const text = `${ours.ms.toFixed(0)} ms, ${ours.peakMb.toFixed(0)} MB; ${(ours.ms / casacore.ms).toFixed(2)} of casacore's reading`;
    return { ...ours, text };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function measureDataSets(report) {
  if (spawnSync(PYTHON, ["-c", "import casacore.tables"]).status !== 0) {
    return report("MeasurementSets", "not measured: install Debian's python3-casacore");
  }
  const narrow = measure({ channels: 128 });
  report("MeasurementSet, 19,000 rows of 128 channels", narrow.text);
  const wide = measure({ channels: 1024 });
  report("8 times the channels (0.6 GB)", `${wide.text}; ${(wide.peakMb / narrow.peakMb).toFixed(2)} times the memory`);
  const long = measure({ channels: 128, dwell: 19 });
  report("10 times the rows (0.8 GB)", `${long.text}; ${(long.ms / narrow.ms).toFixed(1)} times the time (at most 12)`);
}
