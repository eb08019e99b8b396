import { type BigIntStats, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import type { ListPage } from "../../functions/shared/store/store.ts";

export const STAGING_FOLDER = ".staging";
export const LOCK_FILE = ".lock";
/** What lies in the data folder but is no object of the store. */
export const RESERVED_NAMES = [STAGING_FOLDER, LOCK_FILE];
const MAX_ENTRIES = 1000;

interface Found {
  key: string;
  path: string;
}

/** Taken from the file's metadata, so that a listing reads no file, and files copied in by other programs have one. */
export function etagOf({ ino, size, mtimeNs }: BigIntStats): string {
  return [ino, size, mtimeNs].map((value) => value.toString(36)).join("-");
}

export function ifPresent<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

export function statIfPresent(path: string): BigIntStats | undefined {
  return ifPresent(() => statSync(path, { bigint: true, throwIfNoEntry: false }));
}

/** Strings that compare as their UTF-8 bytes do, which is S3's order. */
const ordered = (text: string): string => (/[\u0080-\uffff]/.test(text) ? Buffer.from(text).toString("latin1") : text);

/** The files and folders in a folder, with a slash after each folder's name. A link counts as what it points to. */
function namesIn(folder: string): string[] {
  return (ifPresent(() => readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((child) => {
    const target = child.isSymbolicLink() ? statIfPresent(join(folder, child.name)) : child;
    if (target?.isFile()) return child.name;
    const loops = child.isSymbolicLink() && target && leadsBack(join(folder, child.name));
    return target?.isDirectory() && !loops ? `${child.name}/` : [];
  });
}

/** Whether a link points to a folder on the way to it, or above one, so that following it would never end. */
function leadsBack(link: string): boolean {
  const target = join(realpathSync(link), sep);
  for (let folder = dirname(link); ; folder = dirname(folder)) {
    if (join(realpathSync(folder), sep).startsWith(target)) return true;
    if (folder === dirname(folder)) return false;
  }
}

/** One page of the files under `folder`, whose own key is `folderKey`. */
export function listFiles(
  folder: string,
  folderKey: string,
  prefix: string,
  { startAfter = "", limit = MAX_ENTRIES }: { startAfter?: string; limit?: number } = {},
): ListPage {
  const size = Math.min(limit, MAX_ENTRIES);
  const after = ordered(startAfter);
  const found: Found[] = [];

  function walk(path: string, parentKey: string): void {
    const children = namesIn(path)
      .map((name) => ({ name, key: parentKey + name }))
      .filter(({ key }) => key.startsWith(prefix) && !RESERVED_NAMES.includes(key.split("/", 1)[0]))
      .map((child) => ({ ...child, order: ordered(child.key) }))
      .filter(({ order }) => order > after || (order.endsWith("/") && after.startsWith(order)))
      .sort((a, b) => (a.order < b.order ? -1 : 1));
    for (const { name, key } of children) {
      if (found.length > size) return;
      if (key.endsWith("/")) walk(join(path, name), key);
      else found.push({ key, path: join(path, name) });
    }
  }
  walk(folder, folderKey);

  const entries = found.slice(0, size).flatMap(({ key, path }) => {
    const stats = statIfPresent(path);
    return stats ? [{ key, etag: etagOf(stats), sizeBytes: Number(stats.size), modifiedAt: stats.mtime }] : [];
  });
  return { entries, truncated: found.length > size };
}
