import { InputError } from "../core/input-error.ts";
import type { Verdict } from "../core/results/verdict.ts";

/** docs/observatory.md promises these. */
export const EXIT = { ok: 0, failed: 1, usage: 2, partial: 3 } as const;

/** Under --strict, in place of 1 and 3. Where antennas differ, the highest holds. */
export const STRICT_EXIT = { "try-again": 4, "mend-input": 5, untrusted: 6, "sign-reversed": 7 } as const;

/** A failure that is no fault of the input: the service is away, busy or slow. */
export class TryAgainError extends InputError {}

interface Outcome {
  status: "done" | "failed";
  verdict?: Verdict;
  /** Whether it failed by a crash. */
  retryable?: boolean;
}

/** The exit code for work on several antennas. */
export function exitCodeFor(antennas: Outcome[], { strict = false } = {}): number {
  if (strict) return Math.max(EXIT.ok, ...antennas.map(strictCode));
  const done = antennas.filter(({ status }) => status === "done").length;
  return done === 0 ? EXIT.failed : done < antennas.length ? EXIT.partial : EXIT.ok;
}

function strictCode({ status, verdict, retryable }: Outcome): number {
  if (status === "failed") return STRICT_EXIT[retryable ? "try-again" : "mend-input"];
  return verdict?.action === "untrusted" || verdict?.action === "sign-reversed" ? STRICT_EXIT[verdict.action] : EXIT.ok;
}

/** Bad input, or a file or address that cannot be used. Any other error is a bug, and keeps its stack. */
export function isUsersFault(error: unknown): error is Error {
  return error instanceof InputError || (error instanceof Error && "syscall" in error);
}
