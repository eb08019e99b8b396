import { createGunzip } from "node:zlib";

export type Chunks = AsyncIterable<Uint8Array>;

const CHUNK_BYTES = 256 * 1024;

/** A data set's files are handed on, and stored, in pieces of this size. What is stored depends on it. */
export const PIECE_BYTES = 16 * 1024 * 1024;

/** The same bytes in pieces of PIECE_BYTES, and then the rest, even if that is nothing. */
export async function* inPieces(source: Chunks): Chunks {
  let [held, size]: [Uint8Array[], number] = [[], 0];
  for await (const chunk of source) {
    held.push(chunk);
    for (size += chunk.length; size >= PIECE_BYTES; size -= PIECE_BYTES) {
      const all = Buffer.concat(held);
      held = [all.subarray(PIECE_BYTES)];
      yield all.subarray(0, PIECE_BYTES);
    }
  }
  yield Buffer.concat(held);
}

export async function* chunksOf(bytes: Uint8Array): Chunks {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

/** The first bytes of a stream, and the stream from its start again. */
export async function peek(source: Chunks, length: number): Promise<{ head: Buffer; chunks: Chunks }> {
  const iterator = source[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  let size = 0;
  while (size < length) {
    const next = await iterator.next();
    if (next.done) break;
    taken.push(next.value);
    size += next.value.length;
  }
  async function* chunks(): Chunks {
    yield* taken;
    if (size < length) return;
    for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
  }
  return { head: Buffer.concat(taken, Math.min(size, length)), chunks: chunks() };
}

/** The same chunks, each shown to `watch` first, which may throw to stop the stream. */
export async function* watched(source: Chunks, watch: (chunk: Uint8Array) => void): Chunks {
  for await (const chunk of source) {
    watch(chunk);
    yield chunk;
  }
}

/** A stream that one reader can leave part-way, even with a read still pending, for another to finish. */
export function shared(source: Chunks): Chunks {
  const queue = (async function* () {
    yield* source;
  })();
  return { [Symbol.asyncIterator]: () => ({ next: () => queue.next() }) };
}

interface Sink {
  write(chunk: Uint8Array): boolean;
  end(chunk: undefined): unknown;
  destroy(error: Error): unknown;
  once(event: "drain", listener: () => void): unknown;
}

/** Writes chunks as fast as the sink takes them. A fault in the source comes out where the sink is read. */
export async function feed(source: Chunks, sink: Sink): Promise<void> {
  try {
    for await (const chunk of source) {
      if (!sink.write(chunk)) await new Promise<void>((resolve) => sink.once("drain", resolve));
    }
    sink.end(undefined);
  } catch (error) {
    sink.destroy(error as Error);
  }
}

export function gunzipped(source: Chunks): Chunks {
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  // A reader that has seen enough leaves the stream, and a later fault in it must not be an uncaught one.
  gunzip.on("error", () => {});
  void feed(source, gunzip);
  return gunzip;
}
