// Speed and memory of the built package, on simulated runs. docs/performance.md explains each line.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { simulateRun } from "../../core/index.ts";
import { median } from "../../core/numerics/statistics.ts";
import { EXAMPLE_TRUTH } from "../../core/simulate/truth.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import { measureDataSets } from "./data-sets.ts";
import { measureLongHistory } from "./long-history.ts";
import { measureBundles } from "./measure-bundles.ts";
import { runNode, withService } from "./processes.ts";
import { measureReading } from "./reading.ts";
import { flood, uploadToDone } from "./service-load.ts";

const ON_THE_FLY = { ...EXAMPLE_TRUTH, scan: "rows", gridSize: 128, references: [1], frequenciesGHz: [95] };

const scratch = mkdtempSync(join(tmpdir(), "holofocus-bench-"));
const report = (measure, figure) => console.log(`${measure.padEnd(44)} ${figure}`);
const round = (value) => value.toFixed(0);

function saveRun(name, truth) {
  const [files, folder] = [simulateRun(truth), join(scratch, name)];
  mkdirSync(folder);
  for (const file of files) writeFileSync(join(folder, file.name), file.bytes);
  return { files, folder };
}

function warm({ folder }, repeats) {
  const { reductionMs, yardstickMs } = JSON.parse(runNode(["test/bench/warm-reduction.js", folder, repeats]).stdout);
  return {
    ms: reductionMs,
    text: `${round(reductionMs)} ms, ${(reductionMs / yardstickMs).toFixed(1)} yardsticks`,
  };
}

function wholeProcess({ folder }, repeats) {
  const runs = Array.from({ length: repeats }, () => runNode(["dist/cli/main.js", "reduce", folder, "--quiet"]));
  return `${round(median(runs.map(({ ms }) => ms)))} ms, ${round(Math.max(...runs.map(({ peakMb }) => peakMb)))} MB`;
}

try {
  console.log(`Node ${runNode(["-p", "process.version"]).stdout.trim()}, ${cpus().length} x ${cpus()[0].model}`);
  const usual = saveRun("usual", EXAMPLE_TRUTH);

  const usualWarm = warm(usual, 31);
  report("Parse to result, warm", usualWarm.text);
  report("holofocus reduce, whole process", wholeProcess(usual, 9));

  const larger = {
    "129 x 129 grid": { ...EXAMPLE_TRUTH, gridSize: 129, thermalNoise: 0.002 },
    "On the fly, 100,000 samples": { ...ON_THE_FLY, samplesPerStep: 5.3, atmosphereIntegrations: 40 },
    "On the fly, a million samples": { ...ON_THE_FLY, samplesPerStep: 53, atmosphereIntegrations: 400 },
  };
  for (const [index, [name, truth]] of Object.entries(larger).entries()) {
    const run = saveRun(`larger-${index}`, truth);
    const { ms, text } = warm(run, 5);
    report(`${name}, warm`, `${text}; ${(ms / usualWarm.ms).toFixed(1)} times the usual run`);
    report(`${name}, whole process`, wholeProcess(run, 1));
  }

  const forms = measureReading(5);
  const slowest = forms.reduce((worst, form) => (form.ratio > worst.ratio ? form : worst));
  report(
    "Reading the usual table",
    `${round(forms[0].ms)} ms; ${slowest.ratio.toFixed(1)} times that with ${slowest.form}`,
  );

  measureDataSets(report);

  const archive = await packFiles(usual.files, { gzip: true });
  const single = await withService(join(scratch, "single"), (url) => uploadToDone(url, archive));
  report("Upload to done, warm", `${round(single.ms)} ms, ${round(single.peakMb)} MB`);
  for (const count of [50, 150]) {
    const { ms, p99Ms, reads, peakMb } = await withService(join(scratch, `flood-${count}`), (url) =>
      flood(url, archive, count),
    );
    report(
      `${count} uploads at once`,
      `all done in ${(ms / 1000).toFixed(1)} s, ${round(peakMb)} MB; 99 % of ${reads} reads within ${round(p99Ms)} ms`,
    );
  }

  for (const { name, shortMs, longMs } of await measureLongHistory()) {
    report(`${name}, 1,000 scans`, `${longMs.toFixed(1)} ms; ${(longMs / shortMs).toFixed(1)} times that with 100`);
  }

  for (const { name, codeBytes, totalBytes, startupMs } of await measureBundles()) {
    const [code, total] = [codeBytes, totalBytes].map((bytes) => (bytes / 1e6).toFixed(1));
    report(`Lambda bundle ${name}`, `${code} MB of code, ${total} MB in all, loads in ${round(startupMs)} ms`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
