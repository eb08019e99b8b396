import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { pack } from "tar-stream";
import type { RunFile } from "../core/formats/types.ts";

/** A tar of the files. The same files always give the same bytes. */
export async function packFiles(files: RunFile[], options: { gzip: boolean }): Promise<Uint8Array> {
  const tar = pack();
  for (const { name, bytes } of files) tar.entry({ name, mtime: new Date(0) }, bytes);
  tar.finalize();
  const chunks: Uint8Array[] = [];
  for await (const chunk of tar) chunks.push(chunk as Uint8Array);
  const bytes = Buffer.concat(chunks);
  return options.gzip ? promisify(gzip)(bytes) : bytes;
}
