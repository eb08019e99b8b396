import { isClutter } from "../core/formats/file-role.ts";
import type { RunFile } from "../core/formats/types.ts";
import { InputError } from "../core/input-error.ts";
import { Budget } from "./budget.ts";
import { safeName } from "./safe-name.ts";
import { chunksOf } from "./streams.ts";
import { Unpacker } from "./unpacker.ts";

/** A run larger than this is first measured without being kept, so that an archive bomb costs little memory. */
const UNMEASURED_BYTES = 48 * 1024 * 1024;
const MAX_WARNINGS = 20;

async function unpackWithin(budget: Budget, files: RunFile[]): Promise<Unpacker> {
  const unpacker = new Unpacker(budget);
  for (const file of files) {
    const name = safeName(file.name);
    budget.countEntry(name, file.bytes.length);
    if (!isClutter(name)) await unpacker.take(name, chunksOf(file.bytes));
  }
  return unpacker;
}

/** Different files of one name are both kept, so that neither silently replaces the other and planRun can refuse them. */
function withUniqueNames(files: RunFile[]): RunFile[] {
  const versions = new Map<string, Uint8Array[]>();
  const unique = new Map<string, Uint8Array>();
  for (const { name, bytes } of files) {
    const earlier = versions.get(name) ?? [];
    // Two versions prove the conflict.
    if (earlier.length === 2 || earlier.some((other) => Buffer.compare(other, bytes) === 0)) continue;
    versions.set(name, [...earlier, bytes]);
    let free = name;
    for (let copy = 2; unique.has(free); copy++) free = `copy ${copy}/${name}`;
    unique.set(free, bytes);
  }
  return [...unique].map(([name, bytes]) => ({ name, bytes }));
}

/**
 * Opens whatever is a tar, tar.gz, zip or gzipped file, within LIMITS, and gives the plain run files
 * under safe relative names. Notes, links and clutter are left out.
 */
export async function unpackFiles(files: RunFile[]): Promise<{ files: RunFile[]; warnings: string[] }> {
  const budget = new Budget(UNMEASURED_BYTES);
  let unpacker = await unpackWithin(budget, files);
  if (!budget.keeping) unpacker = await unpackWithin(new Budget(Number.POSITIVE_INFINITY), files);
  if (unpacker.files.length === 0 && unpacker.unopened.length > 0) throw new InputError(unpacker.unopened[0]);
  const warnings = [...unpacker.unopened, ...unpacker.warnings].slice(0, MAX_WARNINGS);
  return { files: withUniqueNames(unpacker.files), warnings };
}
