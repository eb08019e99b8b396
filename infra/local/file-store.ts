import { randomUUID } from "node:crypto";
import { type BigIntStats, closeSync, fstatSync, lstatSync, openSync, read, readFile, readFileSync } from "node:fs";
import { mkdir, open, rename, rm, rmdir } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { promisify } from "node:util";
import { mapCalls } from "../../functions/shared/store/map-calls.ts";
import type { Store, StoredObject, WriteCondition } from "../../functions/shared/store/store.ts";
import { etagOf, ifPresent, listFiles, RESERVED_NAMES, STAGING_FOLDER, statIfPresent } from "./list-files.ts";

// Listings and small reads are synchronous. They take microseconds, whereas in libuv's four threads they would wait
// behind every write's flush to disk, and so would the API's answers during a flood of uploads.
const SMALL_BYTES = 256 * 1024;
const PROBE_BYTES = 64 * 1024;

const turns = new Map<string, Promise<unknown>>();
let lastStampSeconds = 0;

/** One change to a file at a time, which is what makes a condition and its write one step. */
async function inTurn<T>(path: string, change: () => Promise<T>): Promise<T> {
  const turn = (turns.get(path) ?? Promise.resolve()).then(change, change);
  turns.set(path, turn);
  try {
    return await turn;
  } finally {
    if (turns.get(path) === turn) turns.delete(path);
  }
}

/** A store in which each key is a file under `folder`. Conditional writes hold within one process. */
export function createFileStore(folder: string): Store {
  const root = resolve(folder);
  const pathOf = (key: string): string => {
    const parts = key.split(process.platform === "win32" ? /[/\\]/ : "/");
    if (RESERVED_NAMES.includes(parts[0]) || parts.some((part) => /^\.{0,2}$|\0/.test(part))) {
      throw new Error(`${JSON.stringify(key)} cannot be the name of a file in the data folder.`);
    }
    return join(root, ...parts);
  };

  return {
    get: async (key, range) => readStored(pathOf(key), range),
    put: async (key, bytes, condition) => {
      const path = pathOf(key);
      return inTurn(path, async () => (holds(path, condition) ? replaceFile(root, path, bytes) : undefined));
    },
    list: async (prefix, page) => {
      await nextTurn();
      const folderKey = prefix.slice(0, prefix.lastIndexOf("/") + 1);
      return listFiles(folderKey ? pathOf(folderKey.slice(0, -1)) : root, folderKey, prefix, page);
    },
    delete: async (keys) => {
      const paths = keys.map(pathOf).filter((path) => !isInLinkedFolder(root, path));
      await mapCalls(paths, (path) => inTurn(path, () => rm(path, { force: true })));
      for (const parent of new Set(paths.map(dirname))) {
        // This fails, as it should, unless the folder is now empty.
        if (parent !== root && dirname(parent) !== root) await rmdir(parent).catch(() => {});
      }
    },
  };
}

/** Removes the half-written files of a process that was killed. */
export async function clearStaging(folder: string): Promise<void> {
  await rm(join(folder, STAGING_FOLDER), { recursive: true, force: true });
}

/** Such files are the user's originals. The store's own top folders may be links to other disks. */
function isInLinkedFolder(root: string, path: string): boolean {
  for (let folder = dirname(path); folder !== root && dirname(folder) !== root; folder = dirname(folder)) {
    if (ifPresent(() => lstatSync(folder))?.isSymbolicLink()) return true;
  }
  return false;
}

/** Writes and removes a small file in the way that the store writes, and throws if that fails. */
export async function probeWrite(folder: string): Promise<void> {
  const staged = join(folder, STAGING_FOLDER, randomUUID());
  await inFolder(staged, () => writeSynced(staged, new Uint8Array(PROBE_BYTES))).finally(() => discard(staged));
}

/** On a read-only disk this fails too, which must not hide the first error. */
function discard(staged: string): Promise<void> {
  return rm(staged, { force: true }).catch(() => {});
}

async function readStored(...[path, range]: Parameters<Store["get"]>): Promise<StoredObject | undefined> {
  const file = ifPresent(() => openSync(path, "r"));
  if (file === undefined) return undefined;
  try {
    const stats = fstatSync(file, { bigint: true });
    if (!stats.isFile()) return undefined;
    if (range) {
      const part = Buffer.allocUnsafeSlow(Math.min(range.length, Number(stats.size) - range.offset));
      const { bytesRead } = await promisify(read)(file, part, 0, part.length, range.offset);
      return { bytes: part.subarray(0, bytesRead), etag: etagOf(stats) };
    }
    const bytes = stats.size <= SMALL_BYTES ? readFileSync(file) : await promisify(readFile)(file);
    return { bytes, etag: etagOf(stats) };
  } finally {
    closeSync(file);
  }
}

function holds(path: string, condition?: WriteCondition): boolean {
  if (!condition) return true;
  const stats = statIfPresent(path);
  return "ifMatch" in condition ? stats !== undefined && etagOf(stats) === condition.ifMatch : stats === undefined;
}

/** A reader sees the old file or the new one, and after a power cut never a part of one. */
async function replaceFile(root: string, path: string, bytes: Uint8Array): Promise<string> {
  const staged = join(root, STAGING_FOLDER, randomUUID());
  try {
    const stats = await inFolder(staged, () => writeSynced(staged, bytes));
    await inFolder(path, () => rename(staged, path));
    return etagOf(stats);
  } catch (error) {
    await discard(staged);
    throw error;
  }
}

async function writeSynced(path: string, bytes: Uint8Array): Promise<BigIntStats> {
  const file = await open(path, "wx");
  try {
    await file.writeFile(bytes);
    // Inodes are reused and the file system's clock is coarse, so two quick writes could otherwise share an ETag.
    lastStampSeconds = Math.max(Date.now() / 1000, lastStampSeconds + 1e-5);
    await file.utimes(lastStampSeconds, lastStampSeconds);
    await file.datasync();
    return await file.stat({ bigint: true });
  } finally {
    await file.close();
  }
}

/** Makes the folder only when it proves missing, and again if a deletion removes it meanwhile. */
async function inFolder<T>(path: string, create: () => Promise<T>): Promise<T> {
  for (let tries = 0; ; tries++) {
    try {
      return await create();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT" || tries === 3) throw error;
      await mkdir(dirname(path), { recursive: true });
    }
  }
}
