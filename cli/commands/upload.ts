import { basename, resolve } from "node:path";
import { telescopeOf } from "../../core/formats/plan-data-sets.ts";
import { type AntennaPlan, planRun, readSettings as settingsOf } from "../../core/formats/plan-run.ts";
import { forTables } from "../../core/formats/write-tables.ts";
import { listFiles } from "../../core/local-files.ts";
import { planFiles } from "../../core/reduce-run.ts";
import type { SettingsOverrides } from "../../core/settings.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import { chooseAntennas } from "../choose-antennas.ts";
import { exitCodeFor } from "../exit-codes.ts";
import { type ExtractedRun, extractRuns } from "../extract-runs.ts";
import type { SettingsFlags } from "../flags/settings-flags.ts";
import { createProgress } from "../print/progress.ts";
import { type PrintFlags, printMaps } from "../print/run-text.ts";
import { note } from "../print/terminal.ts";
import { readRun, withFindings } from "../read-run.ts";
import { readSettings } from "../read-settings.ts";
import { Client } from "../service/client.ts";
import { fetchReport, finishedRun } from "../service/fetch-report.ts";
import { sendRun } from "../service/send-run.ts";
import { withStanding } from "../service/standing.ts";

interface UploadFlags extends SettingsFlags, PrintFlags {
  url: string;
  key?: string;
  presigned?: boolean;
  timeout: number;
  strict?: boolean;
  scienceFrequency?: number;
}

type Prepared = ExtractedRun & { settings: SettingsOverrides };

/** A data set is extracted here, however large it is, and only its samples are sent: a run for each map. */
async function prepare(
  paths: string[],
  settings: SettingsOverrides,
  flags: UploadFlags,
  client: Client,
): Promise<Prepared[]> {
  const read = await readRun(paths, client.progress);
  const { files, onDisk, all, findings } = read;
  // Planning refuses a run with no data, and says which files were passed over. Other faults are the service's to tell.
  if (files.length > 0 && onDisk.length === 0 && !flags.antenna?.length) return [{ map: 1, files, findings, settings }];
  const listed = listFiles(all, settings);
  const inForce = await withStanding(
    client,
    settings,
    settingsOf(listed, settings).settings.telescope ?? telescopeOf(listed),
  );
  const plan = inForce === settings ? planRun(listed, settings) : planFiles(all, inForce);
  const chosen = chooseAntennas(plan.antennas, flags.antenna, paths.join(", "));
  if (chosen.some(({ map }) => map)) {
    const runs = extractRuns(read, { ...plan, antennas: chosen }, settings, client.progress);
    runs[0].findings.unshift(...findings);
    return runs.map((run) => ({ ...run, settings: forTables(settings) }));
  }
  const isIn = (plans: AntennaPlan[], name: string): boolean => plans.some((each) => each.files.includes(name));
  const wanted = files.filter(({ name }) => isIn(chosen, name) || !isIn(plan.antennas, name));
  return [{ map: 1, files: wanted, findings, settings }];
}

export async function upload(paths: string[], flags: UploadFlags): Promise<number> {
  const progress = createProgress(flags.quiet);
  const client = new Client(flags.url, flags.key, progress, flags.timeout);
  try {
    const runs = await prepare(paths, await readSettings(flags), flags, client);
    const sent = [];
    for (const { map, files, findings, settings } of runs) {
      progress.show(`Compressing ${files.length} files`);
      const sending = {
        name: `${basename(resolve(paths[0])).slice(0, 180)}${runs.length > 1 ? `, map ${map}` : ""}` || undefined,
        settings: Object.keys(settings).length > 0 ? settings : undefined,
        presigned: flags.presigned,
      };
      const id = await sendRun(client, await packFiles(files, { gzip: true }), sending);
      progress.show(`Accepted as run ${id}`);
      sent.push({ id, map, findings });
    }
    // A later map supersedes an earlier one, so no verdict is read until all are reduced.
    for (const { id } of sent.slice(1)) await finishedRun(client, id, flags.timeout);
    const reports = [];
    for (const { id, map, findings } of sent) {
      const request = { id, timeoutSeconds: flags.timeout, scienceFrequencyGHz: flags.scienceFrequency };
      reports.push({ map, report: withFindings(await fetchReport(client, request), findings) });
    }
    progress.clear();
    printMaps(reports, flags);
    for (const { report } of flags.quiet ? [] : reports) note(`\nMaps and downloads: ${flags.url}/runs/${report.id}`);
    return exitCodeFor(
      reports.flatMap(({ report }) => report.antennas),
      flags,
    );
  } finally {
    progress.clear();
  }
}
