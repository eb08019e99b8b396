import fs from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
import { afterEach, beforeAll, vi } from "vitest";

// Permissions do not stop root, and a test cannot fill a disk, so the file system's calls fail as the kernel's would.
export const disk = { code: "", from: /^/, failing: false, refusals: 0, freeBytes: 2 ** 40 };

/** Call it at the top of a test file. */
export function useFaultyDisk() {
  afterEach(mendDisk);
  beforeAll(() => {
    for (const name of ["open", "mkdir", "rename"]) {
      const call = fs[name];
      vi.spyOn(fs, name).mockImplementation(async (...args) => {
        disk.failing ||= disk.code !== "" && disk.from.test(args.join(" "));
        if (!disk.failing) return call(...args);
        disk.refusals++;
        throw Object.assign(new Error(`${disk.code}: ${args[0]}`), { code: disk.code });
      });
    }
    vi.spyOn(fs, "statfs").mockImplementation(async () => ({ bavail: disk.freeBytes, bsize: 1 }));
    syncBuiltinESMExports();
    return () => {
      vi.restoreAllMocks();
      syncBuiltinESMExports();
    };
  });
}

/** Every write fails, from the first whose path matches. */
export const breakDisk = (code: string, from = /^/) => Object.assign(disk, { code, from, refusals: 0 });
export const mendDisk = () => void Object.assign(disk, { code: "", failing: false, freeBytes: 2 ** 40 });
