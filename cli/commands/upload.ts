import { basename, resolve } from "node:path";
import { planFiles } from "../../core/reduce-run.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import { chooseAntennas } from "../choose-antennas.ts";
import { exitCodeFor } from "../exit-codes.ts";
import type { SettingsFlags } from "../flags/settings-flags.ts";
import { createProgress } from "../print/progress.ts";
import { type PrintFlags, printRun } from "../print/run-text.ts";
import { note } from "../print/terminal.ts";
import { readRun, withFindings } from "../read-run.ts";
import { readSettings } from "../read-settings.ts";
import { Client } from "../service/client.ts";
import { fetchReport } from "../service/fetch-report.ts";
import { sendRun } from "../service/send-run.ts";

interface UploadFlags extends SettingsFlags, PrintFlags {
  url: string;
  key?: string;
  presigned?: boolean;
  timeout: number;
  scienceFrequency?: number;
}

export async function upload(paths: string[], flags: UploadFlags): Promise<number> {
  const progress = createProgress(flags.quiet);
  const client = new Client(flags.url, flags.key, progress);
  const settings = await readSettings(flags);
  const { passedOver, findings, ...read } = await readRun(paths);
  let { files } = read;
  // Planning refuses a run with no data, and says which files were passed over. Other faults are the service's to tell.
  if (files.length === 0 || flags.antenna?.length) {
    const { antennas } = planFiles([...files, ...passedOver], settings);
    const chosen = chooseAntennas(antennas, flags.antenna, paths.join(", "));
    const others = antennas.filter((antenna) => !chosen.includes(antenna));
    const isIn = (plans: typeof antennas, name: string): boolean => plans.some((plan) => plan.files.includes(name));
    files = files.filter(({ name }) => isIn(chosen, name) || !isIn(others, name));
  }
  try {
    progress.show(`Compressing ${files.length} files`);
    const sending = {
      name: basename(resolve(paths[0])).slice(0, 200) || undefined,
      settings: Object.keys(settings).length > 0 ? settings : undefined,
      presigned: flags.presigned,
    };
    const id = await sendRun(client, await packFiles(files, { gzip: true }), sending);
    progress.show(`Accepted as run ${id}`);
    const request = { id, timeoutSeconds: flags.timeout, scienceFrequencyGHz: flags.scienceFrequency };
    const report = await fetchReport(client, request);
    progress.clear();
    printRun(withFindings(report, findings), flags);
    if (!flags.quiet) note(`\nMaps and downloads: ${flags.url}/runs/${id}`);
    return exitCodeFor(report.antennas);
  } finally {
    progress.clear();
  }
}
