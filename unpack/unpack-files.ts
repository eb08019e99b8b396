import { type Finding, messagesOf } from "../core/findings/finding.ts";
import { isClutter } from "../core/formats/file-role.ts";
import type { RunFile } from "../core/formats/types.ts";
import { InputError } from "../core/input-error.ts";
import { Budget } from "./budget.ts";
import { ruinedArchive } from "./formats.ts";
import { safeName } from "./safe-name.ts";
import { chunksOf } from "./streams.ts";
import { Unpacker } from "./unpacker.ts";

/** A run larger than this is first measured without being kept, so that an archive bomb costs little memory. */
const UNMEASURED_BYTES = 48 * 1024 * 1024;
const MAX_FINDINGS = 20;
const MAX_PASSED_OVER = 100;

export interface Unpacked {
  files: RunFile[];
  findings: Finding[];
  /** The messages of `findings`. */
  warnings: string[];
  /** The names of the files that are no part of a run, for a refusal to list. */
  passedOver: string[];
}

async function unpackWithin(budget: Budget, files: RunFile[]): Promise<Unpacker> {
  const unpacker = new Unpacker(budget);
  for (const file of files) {
    const name = safeName(file.name);
    budget.countEntry(name, file.bytes.length);
    if (isClutter(name)) continue;
    await unpacker.take(name, chunksOf(file.bytes)).catch((error: unknown) => {
      const cause = ruinedArchive(file.bytes);
      throw cause ? new InputError(cause, { file: name }) : error;
    });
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
 * under safe relative names. A file is known by its name or else its content. Notes, links and clutter are left out.
 */
export async function unpackFiles(files: RunFile[]): Promise<Unpacked> {
  const budget = new Budget(UNMEASURED_BYTES);
  let unpacker = await unpackWithin(budget, files);
  if (!budget.keeping) unpacker = await unpackWithin(new Budget(Number.POSITIVE_INFINITY), files);
  if (unpacker.files.length === 0) {
    const cause = unpacker.unopened[0]?.message ?? (files.length === 1 ? ruinedArchive(files[0].bytes) : undefined);
    if (cause) throw new InputError(cause, unpacker.unopened[0] ? {} : { file: safeName(files[0].name) });
  }
  const findings = [...unpacker.unopened, ...unpacker.findings].slice(0, MAX_FINDINGS);
  const passedOver = unpacker.passedOver.slice(0, MAX_PASSED_OVER);
  return { files: withUniqueNames(unpacker.files), findings, warnings: messagesOf(findings), passedOver };
}
