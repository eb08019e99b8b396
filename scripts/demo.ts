// Starts the service, posts a simulated run, prints the correction, and serves until Ctrl-C (or, with --exit, stops).
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { closeOnSignal } from "../cli/commands/serve.ts";
import { SIMULATED } from "../cli/commands/simulate.ts";
import { createProgress } from "../cli/print/progress.ts";
import { printRun } from "../cli/print/run-text.ts";
import { print } from "../cli/print/terminal.ts";
import { Client } from "../cli/upload/client.ts";
import { fetchReport } from "../cli/upload/fetch-report.ts";
import { sendRun } from "../cli/upload/send-run.ts";
import { AXES } from "../core/results/vectors.ts";
import { simulateRun } from "../core/simulate/simulate-run.ts";
import { EXAMPLE_TRUTH } from "../core/simulate/truth.ts";
import { type Service, startService } from "../infra/local/start-service.ts";
import { signed } from "../render/format.ts";
import { packFiles } from "../unpack/pack-files.ts";

const keptDir = process.env.HOLOFOCUS_DATA;
const dataDir = keptDir || (await mkdtemp(join(tmpdir(), "holofocus-demo-")));

function start(port: number): Promise<Service> {
  return startService({ host: "127.0.0.1", port, dataDir, logLevel: "WARN" });
}

const service = await start(Number(process.env.PORT || 3000)).catch((error: NodeJS.ErrnoException) => {
  if (error.code !== "EADDRINUSE") throw error;
  return start(0);
});

async function close(): Promise<void> {
  await service.close();
  if (!keptDir) await rm(dataDir, { recursive: true, force: true });
}
closeOnSignal(close);

const progress = createProgress();
progress.show("Simulating a run");
const archive = await packFiles(simulateRun({ ...EXAMPLE_TRUTH, ...SIMULATED }), { gzip: true });
const client = new Client(service.url, undefined, progress);
const id = await sendRun(client, archive);
const report = await fetchReport(client, { id, timeoutSeconds: 300 });
progress.clear();

const { antenna, secondaryOffsetMm } = EXAMPLE_TRUTH;
const path = `/runs/${id}/antennas/${antenna}`;
const staying = !process.argv.includes("--exit");
print([""]);
printRun(report);
print([
  "",
  `The simulated offset was ${AXES.map((axis) => `${axis} ${signed(secondaryOffsetMm[axis], 2)}`).join(", ")} mm.`,
  "",
  `Dashboard:    ${service.url}${path}`,
  `Surface map:  ${service.url}/v1${path}/maps/surface.png`,
  `Correction:   curl ${service.url}/v1${path}/focus`,
  ...(staying ? ["", "The service runs until you press Ctrl-C."] : []),
]);
if (!staying) await close();
