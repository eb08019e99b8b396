import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { reductionWith } from "../../core/advice/verdict.ts";
import { htmlReport } from "../../render/html-report.ts";
import { MAP_FORMATS, MAP_KINDS } from "../../render/map-kinds.ts";
import { summaryCsv } from "../../render/summary-csv.ts";
import { save, toJson } from "../save.ts";
import type { AntennaFiles, OutputFlags } from "./antenna-files.ts";
import type { ReducedRun, Reducing } from "./reduce-paths.ts";
import type { RunReport } from "./run-report.ts";

const OWN_NAMES = [...MAP_KINDS, "central-pointings", "flags", "efficiency", "panels"].join("|");
const OWN_FILE = new RegExp(
  `^(?:(?:window\\d+[/\\\\])?(?:${OWN_NAMES})\\.(?:${MAP_FORMATS.join("|")})|work-sheet\\.(?:html|csv|json))$`,
);

/** An earlier reduction's map of a window that is now left out would pass for this one's. Other files stay. */
async function removeEarlierOutputs(folder: string): Promise<void> {
  const paths = await readdir(folder, { recursive: true }).catch(() => []);
  await Promise.all(paths.filter((path) => OWN_FILE.test(path)).map((path) => rm(join(folder, path))));
}

/** Writes the run's report and tables, and each antenna's files. Gives their number. */
export async function writeOutputs(
  out: string,
  { run, report }: { run: ReducedRun; report: RunReport },
  flags: OutputFlags & { scienceFrequency?: number },
  { threads, progress }: Pick<Reducing, "threads" | "progress">,
): Promise<number> {
  const [label, observedAt] = [run.label, run.observedTime ?? run.observedAt];
  for (const { antenna } of run.antennas) await removeEarlierOutputs(join(out, `ant${antenna}`));
  const jobs = run.antennas.flatMap((entry): AntennaFiles[] => {
    if (entry.status !== "done") return [];
    const reduction = reductionWith(entry, entry.followUp?.resultFindings ?? []);
    return [{ folder: join(out, `ant${entry.antenna}`), reduction, label, observedAt, flags }];
  });
  const writeRunFiles = async (): Promise<number> => {
    const rows = report.antennas.flatMap((entry) =>
      entry.status === "done" ? { result: entry, focus: entry.focus, verdict: entry.verdict } : [],
    );
    const rangeUm = flags.rangeUm === "auto" ? undefined : flags.rangeUm;
    const html = await htmlReport(run, { scienceFrequencyGHz: flags.scienceFrequency, rangeUm });
    const files = { "result.json": toJson(report), "summary.csv": summaryCsv(rows).bytes, "report.html": html.bytes };
    for (const [name, content] of Object.entries(files)) save(join(out, name), content);
    return Object.keys(files).length;
  };
  progress.show(`Drawing in ${out}`);
  const runFiles = writeRunFiles();
  try {
    const [counts, runCount] = await Promise.all([
      threads.map("write", jobs, {
        onStep: (job, step, total) =>
          progress.show(`Drawing antenna ${jobs[job].reduction.result.antenna} (${step} of ${total} files)`, {
            routine: step % 50 !== 0 && step < total,
          }),
        onDone: (count) => progress.show(`Drawing (${count} of ${jobs.length} antennas)`),
      }),
      runFiles,
    ]);
    return counts.reduce((sum, count) => sum + count, runCount);
  } finally {
    // If an antenna's files failed, the report must not go on being written after the command has ended.
    await Promise.allSettled([runFiles]);
    progress.clear();
  }
}
