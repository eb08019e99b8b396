import { join } from "node:path";
import { chooseAntennas } from "../choose-antennas.ts";
import { exitCodeFor } from "../exit-codes.ts";
import type { SettingsFlags } from "../flags/settings-flags.ts";
import { createProgress } from "../print/progress.ts";
import { type PrintFlags, printMaps } from "../print/run-text.ts";
import { note } from "../print/terminal.ts";
import { readSettings } from "../read-settings.ts";
import type { OutputFlags } from "../reduce/antenna-files.ts";
import { type Reducing, reducePaths } from "../reduce/reduce-paths.ts";
import { runReport } from "../reduce/run-report.ts";
import { splitByMap } from "../reduce/split-by-map.ts";
import { withThreads } from "../reduce/threads.ts";

interface ReduceFlags extends SettingsFlags, OutputFlags, PrintFlags {
  out?: string;
  scienceFrequency?: number;
  workers?: number;
  strict?: boolean;
}

export function reduce(paths: string[], flags: ReduceFlags): Promise<number> {
  return withThreads(flags.workers, async (threads) => {
    const { out } = flags;
    const progress = createProgress(flags.quiet);
    const settings = await readSettings(flags);
    const choose: Reducing["choose"] = (all) => chooseAntennas(all, flags.antenna, paths.join(", "));
    const whole = await reducePaths(paths, { settings, choose, threads, progress, drawing: out !== undefined });
    const maps = splitByMap(whole).map(({ map, ...run }) => ({
      map,
      run,
      report: runReport(run, flags.scienceFrequency),
    }));
    printMaps(maps, flags);
    for (const { map, run, report } of maps) {
      if (out === undefined || report.status !== "done") continue;
      const folder = maps.length > 1 ? join(out, `map${map}`) : out;
      const { writeOutputs } = await import("../reduce/write-outputs.ts");
      const count = await writeOutputs(folder, { run, report }, flags, { threads, progress });
      if (!flags.quiet) note(`\nWrote ${count} files. Start with ${join(folder, "report.html")}`);
    }
    return exitCodeFor(
      maps.flatMap(({ report }) => report.antennas),
      flags,
    );
  });
}
