import { join } from "node:path";
import { chooseAntennas } from "../choose-antennas.ts";
import { exitCodeFor } from "../exit-codes.ts";
import type { SettingsFlags } from "../flags/settings-flags.ts";
import { createProgress } from "../print/progress.ts";
import { type PrintFlags, printRun } from "../print/run-text.ts";
import { note } from "../print/terminal.ts";
import { readSettings } from "../read-settings.ts";
import type { OutputFlags } from "../reduce/antenna-files.ts";
import { type Reducing, reducePaths } from "../reduce/reduce-paths.ts";
import { runReport } from "../reduce/run-report.ts";
import { withThreads } from "../reduce/threads.ts";

interface ReduceFlags extends SettingsFlags, OutputFlags, PrintFlags {
  out?: string;
  scienceFrequency?: number;
  workers?: number;
}

export function reduce(paths: string[], flags: ReduceFlags): Promise<number> {
  return withThreads(flags.workers, async (threads) => {
    const { out } = flags;
    const progress = createProgress(flags.quiet);
    const settings = await readSettings(flags);
    const choose: Reducing["choose"] = (all) => chooseAntennas(all, flags.antenna, paths.join(", "));
    const run = await reducePaths(paths, { settings, choose, threads, progress, drawing: out !== undefined });
    const report = runReport(run, flags.scienceFrequency);
    printRun(report, flags);
    if (out !== undefined && report.status === "done") {
      const { writeOutputs } = await import("../reduce/write-outputs.ts");
      const count = await writeOutputs(out, { run, report }, flags, { threads, progress });
      if (!flags.quiet) note(`\nWrote ${count} files. Start with ${join(out, "report.html")}`);
    }
    return exitCodeFor(report.antennas);
  });
}
