import { type Finding, messagesOf } from "../core/findings/finding.ts";
import { isClutter } from "../core/formats/file-role.ts";
import { LIMITS } from "../core/formats/limits.ts";
import type { RunFile } from "../core/formats/types.ts";
import { InputError } from "../core/input-error.ts";
import { Budget } from "./budget.ts";
import { ruinedArchive } from "./formats.ts";
import { safeName } from "./safe-name.ts";
import { type Chunks, chunksOf } from "./streams.ts";
import { type DataSetSink, SinkError, Unpacker } from "./unpacker.ts";

/** A run larger than this is first measured without being kept, so that an archive bomb costs little memory. */
const UNMEASURED_BYTES = 48 * 1024 * 1024;
const MAX_FINDINGS = 20;
const MAX_PASSED_OVER = 100;

const DISCARD: DataSetSink = { maxBytes: LIMITS.dataSetBytes, write: () => {} };

/** With `chunks`, a file too large to hold, of which `bytes` is only the beginning. */
export type PackedFile = RunFile & { chunks?(): Chunks };

export interface Unpacked {
  files: RunFile[];
  findings: Finding[];
  /** The messages of `findings`. */
  warnings: string[];
  /** The names of the files that are no part of a run, for a refusal to list. */
  passedOver: string[];
}

async function unpackWithin(budget: Budget, files: PackedFile[], sink: DataSetSink): Promise<Unpacker> {
  const unpacker = new Unpacker(budget, sink);
  for (const file of files) {
    const name = safeName(file.name);
    budget.countEntry(name, file.chunks ? 0 : file.bytes.length);
    if (isClutter(name)) continue;
    await unpacker.take(name, file.chunks?.() ?? chunksOf(file.bytes)).catch((error: unknown) => {
      if (error instanceof SinkError) throw error.cause;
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
 * A data set's files go to `sink`.
 */
export async function unpackFiles(files: PackedFile[], sink = DISCARD): Promise<Unpacked> {
  const budget = new Budget(UNMEASURED_BYTES, sink.maxBytes);
  let unpacker = await unpackWithin(budget, files, sink);
  if (!budget.keeping) unpacker = await unpackWithin(new Budget(Number.POSITIVE_INFINITY, sink.maxBytes), files, sink);
  if (unpacker.files.length === 0 && !unpacker.hasDataSet) {
    const cause = unpacker.unopened[0]?.message ?? (files.length === 1 ? ruinedArchive(files[0].bytes) : undefined);
    if (cause) throw new InputError(cause, unpacker.unopened[0] ? {} : { file: safeName(files[0].name) });
  }
  const findings = [...unpacker.unopened, ...unpacker.findings].slice(0, MAX_FINDINGS);
  const passedOver = unpacker.passedOver.slice(0, MAX_PASSED_OVER);
  return { files: withUniqueNames(unpacker.files), findings, warnings: messagesOf(findings), passedOver };
}
