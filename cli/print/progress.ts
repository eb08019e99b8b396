import { note, printable } from "./terminal.ts";

export interface Progress {
  /** A `routine` step is one of very many, and is left out of logs. */
  show(text: string, options?: { routine: boolean }): void;
  /** Shows how far a long step has come. A log gets a line every ten seconds. */
  fraction(step: string, done: number): void;
  clear(): void;
}

const ERASE_LINE = "\r\x1b[K";

/** Progress on stderr: one changing line on a terminal, and a line a step elsewhere. */
export function createProgress(quiet = false): Progress {
  const live = process.stderr.isTTY && !quiet;
  let shown = "";
  let loggedMs = performance.now();
  return {
    show(text, options): void {
      if (quiet || text === shown) return;
      shown = text;
      if (live) process.stderr.write(ERASE_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
      else if (!options?.routine) note(text);
    },
    fraction(step, done): void {
      const routine = performance.now() - loggedMs < 10_000;
      if (!routine) [loggedMs, shown] = [performance.now(), ""];
      this.show(`${step} (${Math.floor(100 * done)} %)`, { routine });
    },
    clear(): void {
      if (live) process.stderr.write(ERASE_LINE);
    },
  };
}
