import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { messagesOf } from "../../core/findings/finding.ts";
import { baseName, fileRole } from "../../core/formats/file-role.ts";
import { InputError } from "../../core/input-error.ts";
import { planFiles } from "../../core/reduce-run.ts";
import { counted } from "../../render/format.ts";
import { chooseAntennas } from "../choose-antennas.ts";
import { extractRuns } from "../extract-runs.ts";
import type { SettingsFlags } from "../flags/settings-flags.ts";
import { createProgress } from "../print/progress.ts";
import { note, print } from "../print/terminal.ts";
import { readRun } from "../read-run.ts";
import { readSettings } from "../read-settings.ts";
import { save } from "../save.ts";

interface ExtractFlags extends SettingsFlags {
  out: string;
  force?: boolean;
  quiet?: boolean;
}

/** Tables or settings left from another run would be read with this one. */
async function earlierRun(folder: string): Promise<string[]> {
  const names = await readdir(folder, { recursive: true }).catch(() => []);
  return names
    .filter(
      (name) => /^(?:map\d+[/\\])?[^/\\]+$/.test(name) && (fileRole(name) || /(?:^|[/\\])ant[\w-]+\.txt$/.test(name)),
    )
    .map((name) => join(folder, name));
}

/** Writes a data set's samples as a run of tables. Where it has several maps of an antenna, each gets a subfolder. */
export async function extract(paths: string[], flags: ExtractFlags): Promise<void> {
  const earlier = await earlierRun(flags.out);
  if (earlier.length > 0 && !flags.force) {
    throw new InputError("this is already there. Choose another place, or add --force to replace it.", {
      file: earlier[0],
    });
  }
  const progress = createProgress(flags.quiet);
  try {
    const settings = await readSettings(flags);
    const read = await readRun(paths, progress);
    const [plan, file] = [planFiles(read.all, settings), paths.join(", ")];
    const maps = plan.antennas.filter(({ map }) => map);
    if (maps.length === 0) {
      const cause = "there is no MeasurementSet or Miriad data set here. These files can be reduced as they are.";
      throw new InputError(cause, { file });
    }
    const antennas = chooseAntennas(maps, flags.antenna, file);
    const runs = extractRuns(read, { ...plan, antennas }, settings, progress);
    progress.clear();
    for (const path of earlier) await rm(path);
    for (const { map, files, findings } of runs) {
      const folder = runs.length > 1 ? join(flags.out, `map${map}`) : flags.out;
      for (const { name, bytes } of files) save(join(folder, baseName(name)), bytes);
      for (const message of messagesOf([...read.findings.splice(0), ...findings])) note(`Warning: ${message}`);
      const tables = files.map(({ name }) => fileRole(name)).filter((role) => role?.kind === "window");
      const antennas = new Set(tables.map(({ antenna }) => antenna));
      print([`Wrote ${counted(tables.length, "table")} of ${counted(antennas.size, "antenna")} to ${folder}`]);
    }
  } finally {
    progress.clear();
  }
}
