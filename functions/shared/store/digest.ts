import { createHash } from "node:crypto";

export function sha256(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("hex");
}

/** A name for whatever is made from these parts. */
export function nameFor(...parts: unknown[]): string {
  return sha256(JSON.stringify(parts)).slice(0, 32);
}
