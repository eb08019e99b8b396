import { readdir, readFile, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { fileRole, isClutter, nearMissWarning } from "../core/formats/file-role.ts";
import { fileTooLarge, LIMITS, LimitError, tooLargeUnpacked, tooManyFiles } from "../core/formats/limits.ts";
import type { RunFile } from "../core/formats/types.ts";
import { InputError } from "../core/input-error.ts";
import { ARCHIVE_ENDING } from "../unpack/formats.ts";
import { unpackFiles } from "../unpack/unpack-files.ts";

/** Where a file lies, and the name that it would have in an archive of its folder. */
interface Found {
  path: string;
  name: string;
}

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

async function filesInFolder(path: string, warnings: string[]): Promise<Found[]> {
  const all = await walk({ path, name: basename(resolve(path)) }, [], { entries: 0 });
  // An archive beside loose windows is most likely their backup, or another run.
  const loose = all.some(({ name }) => fileRole(name)?.kind === "window");
  const wanted: Found[] = [];
  for (const file of all) {
    const isArchive = !fileRole(file.name) && ARCHIVE_ENDING.test(file.name);
    if (isArchive && loose) warnings.push(`${file.name} was not opened, since the folder holds window files itself.`);
    else if (!isArchive && !fileRole(file.name)) warnings.push(...[nearMissWarning(file.name) ?? []].flat());
    else if ((await stat(file.path).catch(() => undefined))?.isFile()) wanted.push(file);
    else warnings.push(`${file.name} was ignored: it is not a file, or a link to one.`);
  }
  return wanted;
}

async function findFiles(path: string, warnings: string[]): Promise<Found[]> {
  const status = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw error.code === "ENOENT" ? new InputError("there is no such folder or file.", { file: path }) : error;
  });
  if (status.isDirectory()) return filesInFolder(path, warnings);
  if (!status.isFile()) throw new InputError("this is neither a folder nor a file.", { file: path });
  const folder = fileRole(basename(path)) ? `${basename(dirname(resolve(path)))}/` : "";
  return [{ path, name: `${folder}${basename(path)}` }];
}

/** The plain run files in folders, archives and single files. Sizes are checked before anything is read. */
export async function readRun(paths: string[]): Promise<{ files: RunFile[]; warnings: string[] }> {
  const warnings: string[] = [];
  const found: Found[] = [];
  for (const path of paths) found.push(...(await findFiles(path, warnings)));
  let totalBytes = 0;
  for (const { path, name } of found) {
    const { size } = await stat(path);
    const limitBytes = fileRole(name) ? LIMITS.windowFileBytes : LIMITS.uploadBytes;
    if (size > limitBytes) throw fileTooLarge(name, limitBytes);
    totalBytes += size;
    if (totalBytes > LIMITS.unpackedBytes) throw tooLargeUnpacked();
  }
  const packed: RunFile[] = [];
  for (const { path, name } of found) packed.push({ name, bytes: await readFile(path) });
  const unpacked = await unpackFiles(packed);
  warnings.push(...unpacked.warnings);
  if (unpacked.files.length === 0) {
    const cause = "no run files were found. A run holds antN.txt and antN.windowW.csv for each antenna N.";
    throw new InputError([cause, ...warnings.slice(0, 3)].join(" "), { file: paths.join(", ") });
  }
  return { files: unpacked.files, warnings };
}
