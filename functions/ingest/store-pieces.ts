import { baseName } from "../../core/formats/file-role.ts";
import { LIMITS } from "../../core/formats/limits.ts";
import { PIECE_BYTES } from "../../unpack/streams.ts";
import type { DataSetSink } from "../../unpack/unpacker.ts";
import { keys, type RunSpace } from "../shared/runs/keys.ts";
import type { InputFile } from "../shared/runs/run-record.ts";
import { sha256 } from "../shared/store/digest.ts";
import type { ObjectEntry, Store } from "../shared/store/store.ts";

/** Stores a data set's files in pieces, each under its digest, so that no function ever holds a whole file. */
export function createPieceSink(store: Store, run: RunSpace): DataSetSink & { files(): InputFile[] } {
  const files = new Map<string, InputFile>();
  return {
    maxBytes: LIMITS.dataSetBytes,
    async write(name, offset, piece) {
      const pieces = offset > 0 ? (files.get(name)?.pieces ?? []) : [];
      if (piece.length > 0) {
        const key = keys.input(run, sha256(piece));
        await store.put(key, piece, { ifAbsent: true });
        pieces.push(key);
      }
      files.set(name, { name, sha256: sha256(pieces.map(baseName).join()), sizeBytes: offset + piece.length, pieces });
    },
    files: () => [...files.values()],
  };
}

/** Undefined if the object is removed or replaced meanwhile. A replacement has an event of its own. */
export async function copyInPieces(
  store: Store,
  run: RunSpace,
  { key, etag, sizeBytes }: ObjectEntry,
  name: string,
): Promise<InputFile | undefined> {
  const sink = createPieceSink(store, run);
  await sink.write(name, 0, new Uint8Array());
  for (let offset = 0; offset < sizeBytes; offset += PIECE_BYTES) {
    const piece = await store.get(key, { offset, length: PIECE_BYTES });
    if (piece?.etag !== etag) return undefined;
    await sink.write(name, offset, piece.bytes);
  }
  return sink.files()[0];
}
