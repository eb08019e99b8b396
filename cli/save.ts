import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** Synchronous, since Node's own threads are busy drawing, and a write that queued behind them would wait. */
export function save(path: string, content: Uint8Array | string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
