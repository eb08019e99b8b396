import pLimit from "p-limit";
import { formatBytes, LIMITS } from "../../core/formats/limits.ts";
import { InputError } from "../../core/input-error.ts";
import { RefusalError } from "./problem.ts";

const SMALL_BYTES = 8 * 1024 * 1024;
const MAX_WAITING = 256;
const SILENT_SECONDS = 60;

/** The body, or undefined as soon as it proves longer than `maxBytes`. */
export async function readChunks(chunks: AsyncIterable<Uint8Array>, maxBytes: number): Promise<Buffer | undefined> {
  let silence: NodeJS.Timeout | undefined;
  // A sender whose line has dropped must not keep its place from those who wait.
  const stalled = new Promise<never>((_, reject) => {
    const detail = `Nothing more of the body came for ${SILENT_SECONDS} s. Send it again.`;
    silence = setTimeout(() => reject(new RefusalError(408, detail, { connection: "close" })), SILENT_SECONDS * 1000);
  });
  const gather = async (): Promise<Buffer | undefined> => {
    const kept: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of chunks) {
      silence?.refresh();
      size += chunk.length;
      if (size > maxBytes) return undefined;
      kept.push(chunk);
    }
    return Buffer.concat(kept);
  };
  const cutShort = (): never => {
    throw new RefusalError(400, "The body was cut short. Send it again.");
  };
  return Promise.race([gather().catch(cutShort), stalled]).finally(() => clearTimeout(silence));
}

export async function readBody({ body }: Request, maxBytes: number): Promise<Buffer | undefined> {
  // Cancelling would close the connection before a refusal has been sent.
  return body ? readChunks(body.values({ preventCancel: true }), maxBytes) : Buffer.alloc(0);
}

/** A small JSON body, after `check`, which throws InputError. An empty body is `{}`. */
export async function readJson<T>(
  request: Request,
  check: (value: unknown) => T,
  maxBytes: number = LIMITS.smallFileBytes,
): Promise<T> {
  const body = await readBody(request, maxBytes);
  if (!body) throw new RefusalError(413, `The body is over ${formatBytes(maxBytes)}, far too long for this route.`);
  try {
    return check(JSON.parse(new TextDecoder().decode(body).trim() || "{}"));
  } catch (error) {
    if (error instanceof SyntaxError) throw new RefusalError(400, `The body is not JSON: ${error.message}`);
    if (error instanceof InputError)
      throw new RefusalError(400, `The body is wrong: ${error.message}`, {}, error.faults);
    throw error;
  }
}

export type UploadGate = <T>(request: Request, receive: () => Promise<T>) => Promise<T>;

/**
 * Bounds the memory that uploads hold. Those that wait are not read, so TCP holds them back.
 * Small ones have a lane of their own, and never queue behind a large one on a slow line.
 */
export function createUploadGate(): UploadGate {
  const lanes = { small: pLimit(8), large: pLimit(2) };
  return (request, receive) => {
    const lane = Number(request.headers.get("content-length") ?? Infinity) <= SMALL_BYTES ? lanes.small : lanes.large;
    if (lane.pendingCount < MAX_WAITING) return lane(receive);
    throw new RefusalError(429, "Too many uploads are waiting. Try again in a few seconds.", { "retry-after": "5" });
  };
}
