import { createReadStream, readFileSync, statSync } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { type Finding, messagesOf, warning } from "../core/findings/finding.ts";
import { isDataSetFile } from "../core/formats/datasets/find-data-sets.ts";
import { fileRole, isClutter, mayBeRunFile } from "../core/formats/file-role.ts";
import { fileTooLarge, LIMITS, LimitError, tooLargeUnpacked, tooManyFiles } from "../core/formats/limits.ts";
import { isDataSetPart, isRunFile, RECOGNITION_BYTES } from "../core/formats/survey.ts";
import type { RunFile } from "../core/formats/types.ts";
import { InputError } from "../core/input-error.ts";
import type { LocalFile, SeekableFile } from "../core/local-files.ts";
import { ARCHIVE_ENDING } from "../unpack/formats.ts";
import { type PackedFile, unpackFiles } from "../unpack/unpack-files.ts";
import { createDiskSink, fileOnDisk } from "./disk-files.ts";
import type { Progress } from "./print/progress.ts";

/** Where a file lies, and the name that it would have in an archive of its folder. */
interface Found {
  path: string;
  name: string;
  /** Only its name is wanted. */
  unread?: boolean;
}

/** Archives of several files, as opposed to one gzipped file. */
const BUNDLE_ENDING = /\.(?:tar|tar\.gz|tgz|zip)$/i;

/** A larger tar is unpacked as it is read. */
const WHOLE_ARCHIVE_BYTES = 32 * 1024 * 1024;

async function walk(folder: Found, found: Found[], counted: { entries: number }, depth = 1): Promise<Found[]> {
  if (depth > LIMITS.folderDepth) {
    throw new LimitError(`it is nested deeper than the limit of ${LIMITS.folderDepth} folders.`, { file: folder.name });
  }
  for (const entry of await readdir(folder.path, { withFileTypes: true })) {
    if (++counted.entries > LIMITS.fileCount) throw tooManyFiles();
    if (isClutter(entry.name)) continue;
    const child = { path: join(folder.path, entry.name), name: `${folder.name}/${entry.name}` };
    if (entry.isDirectory()) await walk(child, found, counted, depth + 1);
    else found.push(child);
  }
  return found;
}

function readHead({ name, path }: Found): Uint8Array {
  return new Uint8Array(fileOnDisk(name, path, 0).read(0, RECOGNITION_BYTES));
}

/** A folder may hold large files that are no part of the run, so only their first bytes are looked at. */
async function filesInFolder(path: string, findings: Finding[]): Promise<Found[]> {
  const ignore = (file: string, reason: string): void =>
    void findings.push(warning("file-ignored", "run", { file, reason }));
  const [loose, archives, others]: Found[][] = [[], [], []];
  for (const file of await walk({ path, name: basename(resolve(path)) }, [], { entries: 0 })) {
    if (!mayBeRunFile(file.name)) others.push(file);
    else if (!(await stat(file.path).catch(() => undefined))?.isFile()) {
      if (fileRole(file.name) || ARCHIVE_ENDING.test(file.name))
        ignore(file.name, "it is not a file, or a link to one");
    } else if (fileRole(file.name) || isDataSetFile(file.name)) loose.push(file);
    else if (BUNDLE_ENDING.test(file.name)) archives.push(file);
    else if (ARCHIVE_ENDING.test(file.name) || isRunFile(file.name, readHead(file))) loose.push(file);
    else others.push(file);
  }
  // An archive beside loose data is most likely their backup, or another run.
  const hasData = loose.some(({ name }) => (fileRole(name)?.kind ?? "window") === "window");
  for (const { name } of hasData ? archives.splice(0) : [])
    ignore(name, "the folder holds loose data, so its archives are not opened");
  return [...loose, ...archives, ...others.map((file) => ({ ...file, unread: true }))];
}

async function findFiles(path: string, alone: boolean, findings: Finding[]): Promise<Found[]> {
  const status = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw error.code === "ENOENT" ? new InputError("there is no such folder or file.", { file: path }) : error;
  });
  if (status.isDirectory()) return filesInFolder(path, findings);
  if (!status.isFile()) throw new InputError("this is neither a folder nor a file.", { file: path });
  // Files that are named together are of one run, whose folder may give its date.
  const inFolder = fileRole(basename(path)) || !(alone || BUNDLE_ENDING.test(path));
  return [{ path, name: `${inFolder ? `${basename(dirname(resolve(path)))}/` : ""}${basename(path)}` }];
}

async function* streamed({ name, path }: Found, size: number, progress?: Progress): AsyncIterable<Uint8Array> {
  let done = 0;
  for await (const chunk of createReadStream(path, { highWaterMark: 1024 * 1024 })) {
    done += chunk.length;
    progress?.fraction(`Unpacking ${name}`, done / size);
    yield chunk;
  }
}

export interface ReadRun {
  files: RunFile[];
  /** Those of data sets, which stay on disk. */
  onDisk: SeekableFile[];
  /** For planning: both kinds, and empty files with the names of those that are no data, for a refusal to list. */
  all: LocalFile[];
  findings: Finding[];
}

/** The plain run files in folders, archives and single files. Sizes are checked before anything is read. */
export async function readRun(paths: string[], progress?: Progress): Promise<ReadRun> {
  const findings: Finding[] = [];
  const found: Found[] = [];
  for (const path of paths) found.push(...(await findFiles(path, paths.length === 1, findings)));
  let totalBytes = 0;
  const empty = new Uint8Array();
  const [packed, onDisk]: [PackedFile[], SeekableFile[]] = [[], []];
  const whole = new Map<PackedFile, string>();
  for (const file of found) {
    const { path, name, unread } = file;
    const size = unread ? 0 : statSync(path).size;
    if (!unread && isDataSetFile(name) && isDataSetPart(name, readHead(file)))
      onDisk.push(fileOnDisk(name, path, size));
    else if (size > WHOLE_ARCHIVE_BYTES && /\.(?:tar|tar\.gz|tgz)$/i.test(name)) {
      packed.push({ name, bytes: readHead(file), chunks: () => streamed(file, size, progress) });
    } else {
      const limitBytes = fileRole(name) ? LIMITS.windowFileBytes : LIMITS.uploadBytes;
      if (size > limitBytes) throw fileTooLarge(name, limitBytes);
      totalBytes += size;
      if (totalBytes > LIMITS.unpackedBytes) throw tooLargeUnpacked();
      // One byte tells a file that is not read from one that is empty.
      packed.push({ name, bytes: unread && mayBeRunFile(name) ? readHead(file).subarray(0, 1) : empty });
      if (!unread) whole.set(packed[packed.length - 1], path);
    }
  }
  for (const [file, path] of whole) file.bytes = readFileSync(path);
  const sink = createDiskSink();
  const { files, passedOver, ...unpacked } = await unpackFiles(packed, sink);
  onDisk.push(...sink.files());
  findings.push(...unpacked.findings);
  // Without data, what was left out is the likely cause, and planning would not know of it.
  if (files.length + onDisk.length === 0 && findings.length > 0) {
    throw new InputError(["no run files were found.", ...messagesOf(findings.slice(0, 3))].join(" "), {
      file: paths.join(", "),
    });
  }
  return { files, onDisk, all: [...files, ...onDisk, ...passedOver.map((name) => ({ name, bytes: empty }))], findings };
}

/** What was found in reading comes before what was found later. */
export function withFindings<Run extends { findings: Finding[]; warnings: string[] }>(run: Run, first: Finding[]): Run {
  return { ...run, findings: [...first, ...run.findings], warnings: [...messagesOf(first), ...run.warnings] };
}
