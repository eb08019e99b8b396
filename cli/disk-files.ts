import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { SeekableFile } from "../core/local-files.ts";
import type { DataSetSink } from "../unpack/unpacker.ts";

let buffer = new Uint8Array();
/** Only the file that was read last stays open, since a data set may have thousands. */
let open: { owner: unknown; file: number } | undefined;

/** Every read goes into one buffer, so memory does not grow with the data set. */
function readAt(file: number, offset: number, length: number): Uint8Array {
  if (buffer.length < length) buffer = new Uint8Array(length);
  return buffer.subarray(0, readSync(file, buffer, 0, length, offset));
}

export function fileOnDisk(name: string, path: string, size: number): SeekableFile {
  const read = (offset: number, length: number): Uint8Array => {
    if (open?.owner !== read) {
      const file = openSync(path, "r");
      if (open) closeSync(open.file);
      open = { owner: read, file };
    }
    return readAt(open.file, offset, length);
  };
  return { name, size, isLocal: true, read };
}

/** It has no name once it is open, so the system frees it however the command ends. */
function openTemporaryFile(): number {
  const folder = mkdtempSync(join(tmpdir(), "holofocus-"));
  const file = openSync(join(folder, "data-set"), "w+");
  rmSync(folder, { recursive: true });
  return file;
}

/** Takes the data sets out of archives, one file after another, into a temporary file in which readers can seek. */
export function createDiskSink(): DataSetSink & { files(): SeekableFile[] } {
  const files = new Map<string, SeekableFile>();
  let temporary: number | undefined;
  let written = 0;
  return {
    maxBytes: Number.POSITIVE_INFINITY,
    write(name, offset, piece) {
      temporary ??= openTemporaryFile();
      const [file, start] = [temporary, written - offset];
      writeFileSync(file, piece);
      written += piece.length;
      const read = (at: number, length: number): Uint8Array => readAt(file, start + at, length);
      files.set(name, { name, size: offset + piece.length, isLocal: true, read });
    },
    files: () => [...files.values()],
  };
}
