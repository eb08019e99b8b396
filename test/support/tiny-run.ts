import type { RunFile } from "../../core/formats/types.ts";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import type { SimulationTruth } from "../../core/simulate/truth.ts";
import { packFiles } from "../../unpack/pack-files.ts";

export const OFFSET_MM = { x: 0.6, y: -0.4, z: 0.8 };

/** A simulated run that is quick to reduce: antenna 3, two windows, two references. */
export function tinyRun(truth: SimulationTruth = {}): RunFile[] {
  const shape = { gridSize: 15, frequenciesGHz: [93, 97], references: [1, 2] };
  return simulateRun({ ...shape, secondaryOffsetMm: OFFSET_MM, thermalNoise: 0.0002, ...truth });
}

export const textFile = (name: string, text: string): RunFile => ({ name, bytes: Buffer.from(text) });

export const without = (files: RunFile[], name: string) => files.filter((file) => file.name !== name);

export const tarOf = async (files: RunFile[], gzip = false) => Buffer.from(await packFiles(files, { gzip }));

export function formOf(files: RunFile[], fields: Record<string, string> = {}) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  for (const { name, bytes } of files) form.append("file", new Blob([Buffer.from(bytes)]), name);
  return form;
}
