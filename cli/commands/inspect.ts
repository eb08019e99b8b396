import { join } from "node:path";
import { messagesOf } from "../../core/findings/finding.ts";
import { inspectRun, type RunInspection } from "../../core/inspect-run.ts";
import { chooseAntennas } from "../choose-antennas.ts";
import { EXIT, exitCodeFor } from "../exit-codes.ts";
import { type FigureFlags, figureFormats } from "../flags/figure-flags.ts";
import type { SettingsFlags } from "../flags/settings-flags.ts";
import { inspectionText } from "../print/inspection-text.ts";
import { noteFlagsFor } from "../print/needed-flags.ts";
import type { PrintFlags } from "../print/run-text.ts";
import { note, print } from "../print/terminal.ts";
import { readRun } from "../read-run.ts";
import { readSettings } from "../read-settings.ts";
import { save, toJson } from "../save.ts";

interface InspectFlags extends SettingsFlags, FigureFlags, PrintFlags {
  out?: string;
}

async function drawScanPaths(
  out: string,
  { antennas, label, observedAt }: RunInspection,
  flags: FigureFlags,
): Promise<number> {
  const { exportScanPath } = await import("../../render/export-scan-path.ts");
  let count = 0;
  for (const { antenna, windows } of antennas) {
    for (const { window, frequencyGHz, scanPath } of windows) {
      for (const format of scanPath ? figureFormats(flags) : []) {
        const request = { antenna, window, frequencyGHz, scanPath, label, observedAt, format, title: flags.titles };
        save(
          join(out, `ant${antenna}`, `window${window}`, `scan-path.${format}`),
          (await exportScanPath(request)).bytes,
        );
        count++;
      }
    }
  }
  return count;
}

export async function inspect(paths: string[], flags: InspectFlags): Promise<number> {
  const settings = await readSettings(flags);
  const { all, findings } = await readRun(paths);
  const whole = inspectRun(all, settings);
  const antennas = whole.error ? whole.antennas : chooseAntennas(whole.antennas, flags.antenna, paths.join(", "));
  const inspection = { ...whole, warnings: [...messagesOf(findings), ...whole.warnings], antennas };

  if (flags.json) {
    const withoutPaths = antennas.map((one) => ({
      ...one,
      windows: one.windows.map(({ scanPath: _, ...rest }) => rest),
    }));
    process.stdout.write(toJson({ ...inspection, antennas: withoutPaths }));
  } else print(inspectionText(inspection));
  if (whole.error) note(`holofocus: ${whole.error}`);
  if (whole.needs) noteFlagsFor(whole.needs);
  if (whole.error) return EXIT.failed;
  if (flags.out !== undefined) {
    const count = await drawScanPaths(flags.out, inspection, flags);
    if (!flags.quiet && count > 0) note(`\nWrote the plots of the scan's path to ${flags.out}`);
  }
  return exitCodeFor(
    antennas.map(({ windows }) => ({ status: windows.some(({ error }) => !error) ? "done" : "failed" })),
  );
}
