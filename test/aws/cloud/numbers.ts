import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { RunFile } from "../../../core/formats/types.ts";
import { startService } from "../../../infra/local/start-service.ts";
import { packFiles } from "../../../unpack/pack-files.ts";

/** Antenna 3's fit, recommendation and surface map. */
export async function readNumbers(get: (path: string) => Promise<Response>, id: string) {
  const read = async (path: string) => (await get(`/v1/runs/${id}/antennas/3${path}`)).json();
  const { secondaryOffsetMm, pointingArcmin, surfaceRmsUm, illuminationM } = await read("");
  const { correctionMm, uncertaintyMm } = await read("/focus");
  const { values } = await read("/maps/surface.json");
  return { secondaryOffsetMm, pointingArcmin, surfaceRmsUm, illuminationM, correctionMm, uncertaintyMm, values };
}

export async function localNumbers(files: RunFile[]) {
  const dataDir = mkdtempSync(join(tmpdir(), "holofocus-local-"));
  const service = await startService({ host: "127.0.0.1", port: 0, dataDir, workers: 1, logLevel: "SILENT" });
  try {
    const body = await packFiles(files, { gzip: false });
    const { id } = await (await fetch(`${service.url}/v1/runs?wait=60`, { method: "POST", body })).json();
    return await readNumbers((path) => fetch(service.url + path), id);
  } finally {
    await service.close();
    rmSync(dataDir, { recursive: true });
  }
}
