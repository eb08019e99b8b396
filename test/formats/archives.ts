import { buffer } from "node:stream/consumers";
import { zipSync } from "fflate";
import { type Header, pack } from "tar-stream";
import type { RunFile } from "../../core/formats/types.ts";

/** A tar with any kind of entry. */
export function tarOf(entries: (Partial<Header> & { name: string; bytes?: Uint8Array })[]): Promise<Buffer> {
  const tar = pack();
  for (const { bytes, ...header } of entries) tar.entry(header, bytes ?? Buffer.alloc(0));
  tar.finalize();
  return buffer(tar as AsyncIterable<Uint8Array>);
}

export function zipOf(files: RunFile[], level: 0 | 6 = 6): Buffer {
  return Buffer.from(zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), { level }));
}
