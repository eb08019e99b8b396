import { expect } from "vitest";
import { latestSchema } from "../../functions/api/schemas/history.ts";
import type { Cloud } from "./cloud.ts";
import { tinyRun } from "./tiny-run.ts";

export const MOVES = "/v1/antennas/3/moves";
export const idOf = (path: string) => path.split("/")[3];
export const near = (mm: number) => expect.closeTo(mm, 1);
export const codesOf = ({ findings }) => findings.map(({ code }) => code);
export const latestOf = async (cloud: Cloud) => latestSchema.parse(await cloud.get("/v1/antennas")).antennas[0];

export async function send(cloud: Cloud, method: string, path: string, body?: object, headers = {}) {
  const response = await cloud.request(path, { method, headers, body: body && JSON.stringify(body) });
  return response.status === 204 ? undefined : response.json();
}

/** A scan of antenna 3 that asks for this move in z. Each seed has noise of its own, so it is no copy of another. */
export const asking = (zMm: number, seed: number, truth = {}) =>
  tinyRun({ frequenciesGHz: [95], references: [1], secondaryOffsetMm: { z: -zMm }, seed, ...truth });
