import { globSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { runReads } from "../../core/reads.ts";

export function loadFolder(folder) {
  const names = globSync("**", { cwd: folder }).filter((name) => statSync(join(folder, name)).isFile());
  return names.map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
}

export const sizesOf = (files) => files.map(({ name, bytes }) => ({ name, size: bytes.length }));

/** Runs a reader on files in memory. As a driver may, it spoils each range's bytes once the next is asked for. */
export function readFrom(files, reads, onRange = () => {}) {
  const byName = new Map(files.map(({ name, bytes }) => [name, bytes]));
  let last = new Uint8Array();
  return runReads(reads, (range) => {
    onRange(range);
    last.fill(0xa5);
    last = Uint8Array.prototype.slice.call(byName.get(range.name), range.offset, range.offset + range.length);
    return last;
  });
}
