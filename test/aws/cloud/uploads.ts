import { expect } from "vitest";
import type { RunFile } from "../../../core/formats/types.ts";
import type { Run, Upload } from "../../../functions/api/schemas/run.ts";
import { packFiles } from "../../../unpack/pack-files.ts";
import type { Cloud } from "./start-cloud.ts";

const pack = async (files: RunFile[]) => new Blob([(await packFiles(files, { gzip: true })) as BlobPart]);

export async function json<T = Run>(cloud: Cloud, path: string, init?: RequestInit): Promise<T> {
  const response = await cloud.request(path, init);
  const text = await response.text();
  expect(response.ok, `${path}: ${text}`).toBe(true);
  return JSON.parse(text);
}

/** The run as it stands once no event is left. */
export async function settled(cloud: Cloud, id: string): Promise<Run> {
  await cloud.idle();
  return json(cloud, `/v1/runs/${id}`);
}

export async function postArchive(cloud: Cloud, files: RunFile[]): Promise<Run> {
  const { id } = await json(cloud, "/v1/runs", { method: "POST", body: await pack(files) });
  return settled(cloud, id);
}

export async function postFiles(cloud: Cloud, files: RunFile[]): Promise<Run> {
  const body = new FormData();
  for (const { name, bytes } of files) body.append("file", new Blob([bytes as BlobPart]), name);
  const { id } = await json(cloud, "/v1/runs", { method: "POST", body });
  return settled(cloud, id);
}

export async function postToBucket(cloud: Cloud, files: RunFile[]): Promise<Run> {
  const { id, url, fields } = await json<Upload>(cloud, "/v1/uploads", { method: "POST" });
  expect(url).toContain(cloud.emulator.endpoint);
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  body.append("file", await pack(files), "run.tar.gz");
  expect((await fetch(url, { method: "POST", body })).status).toBe(204);
  return settled(cloud, id);
}

/** As `aws s3 sync` does, with no call to the API. */
export async function copyToBucket(cloud: Cloud, files: RunFile[], folder: string): Promise<Run> {
  const prefix = `uploads/${folder}/`;
  await Promise.all(files.map(({ name, bytes }) => cloud.emulator.store.put(prefix + name, bytes)));
  await cloud.idle();
  const { runs } = await json<{ runs: Run[] }>(cloud, "/v1/runs");
  const details = await Promise.all(runs.map(({ id }) => json(cloud, `/v1/runs/${id}`)));
  const matches = details.filter(({ copiedTo }) => copiedTo === prefix);
  expect(matches).toHaveLength(1);
  return matches[0];
}
