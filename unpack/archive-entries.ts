import { crc32 } from "node:zlib";
import { InputError } from "../core/input-error.ts";
import { type Chunks, feed, shared } from "./streams.ts";

export interface ArchiveEntry {
  name: string;
  kind: "file" | "folder" | "link";
  /** What the archive claims. The bytes are counted as well. */
  size: number;
  /** Called only for entries that are wanted. */
  open(): Promise<Chunks>;
}

export async function* tarEntries(source: Chunks): AsyncIterable<ArchiveEntry> {
  const { extract } = await import("tar-stream");
  const tar = extract();
  void feed(source, tar);
  for await (const entry of tar) {
    const { name, type, size } = entry.header;
    const kind = type === "file" || type === "contiguous-file" ? "file" : type === "directory" ? "folder" : "link";
    const chunks = shared(entry as Chunks);
    yield { name, kind, size, open: async () => chunks };
    if (kind === "folder") continue;
    for await (const _unread of chunks);
  }
}

/** yauzl does not check this itself, and a flipped bit in a stored file would be a wrong number. */
async function* checksummed(source: Chunks, expected: number, file: string): Chunks {
  let sum = 0;
  for await (const chunk of source) {
    sum = crc32(chunk, sum);
    yield chunk;
  }
  if (sum !== expected) throw new InputError("the file is damaged: its checksum in the zip is wrong.", { file });
}

const UNIX_FILE_TYPE = 0o170000;
const UNIX_LINK = 0o120000;

export async function* zipEntries(bytes: Buffer): AsyncIterable<ArchiveEntry> {
  const { default: yauzl } = await import("yauzl");
  // Left to decode names itself, yauzl refuses the whole archive for one absolute path.
  const zip = await yauzl.fromBufferPromise(bytes, { decodeStrings: false });
  for await (const entry of zip.eachEntry()) {
    const name = yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false);
    const isLink = ((entry.externalFileAttributes >>> 16) & UNIX_FILE_TYPE) === UNIX_LINK;
    const open = async (): Promise<Chunks> => {
      if (!entry.canDecodeFileData()) {
        const cause = "the file is encrypted or oddly compressed. Zip it with Deflate and no password.";
        throw new InputError(cause, { file: name });
      }
      return checksummed(await zip.openReadStreamPromise(entry), entry.crc32, name);
    };
    yield { name, kind: isLink ? "link" : name.endsWith("/") ? "folder" : "file", size: entry.uncompressedSize, open };
  }
}
