import { packFiles } from "../../unpack/pack-files.ts";
import { exitCodeFor } from "../exit-codes.ts";
import { createProgress } from "../print/progress.ts";
import { printRun } from "../print/run-text.ts";
import { note } from "../print/terminal.ts";
import { readRun } from "../read-run.ts";
import { Client } from "../upload/client.ts";
import { fetchReport } from "../upload/fetch-report.ts";
import { sendRun } from "../upload/send-run.ts";

interface UploadFlags {
  url: string;
  key?: string;
  presigned?: boolean;
  timeout: number;
  scienceFrequency?: number;
  json?: boolean;
  quiet?: boolean;
}

export async function upload(paths: string[], flags: UploadFlags): Promise<number> {
  const progress = createProgress(flags.quiet);
  const client = new Client(flags.url, flags.key, progress);
  const { files, warnings } = await readRun(paths);
  try {
    progress.show(`Compressing ${files.length} files`);
    const id = await sendRun(client, await packFiles(files, { gzip: true }), flags.presigned);
    progress.show(`Accepted as run ${id}`);
    const request = { id, timeoutSeconds: flags.timeout, scienceFrequencyGHz: flags.scienceFrequency };
    const report = await fetchReport(client, request);
    progress.clear();
    printRun({ ...report, warnings: [...warnings, ...report.warnings] }, flags.json);
    if (!flags.quiet) note(`\nMaps and downloads: ${flags.url}/runs/${id}`);
    return exitCodeFor(report.antennas);
  } finally {
    progress.clear();
  }
}
