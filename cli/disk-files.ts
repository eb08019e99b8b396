import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { SeekableFile } from "../core/local-files.ts";
import type { DataSetSink } from "../unpack/unpacker.ts";

let buffer = Buffer.alloc(0);

/** Every read goes into one buffer, so memory does not grow with the data set. */
function readAt(file: number, offset: number, length: number): Uint8Array {
  if (buffer.length < length) buffer = Buffer.allocUnsafeSlow(length);
  return buffer.subarray(0, readSync(file, buffer, 0, length, offset));
}

export function fileOnDisk(name: string, path: string, size: number): SeekableFile {
  const read = (offset: number, length: number): Uint8Array => {
    const file = openSync(path, "r");
    try {
      return readAt(file, offset, length);
    } finally {
      closeSync(file);
    }
  };
  return { name, size, read };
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
      files.set(name, { name, size: offset + piece.length, read: (at, length) => readAt(file, start + at, length) });
    },
    files: () => [...files.values()],
  };
}
