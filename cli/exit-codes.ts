import { InputError } from "../core/input-error.ts";

/** docs/cli.md promises these. */
export const EXIT = { ok: 0, failed: 1, usage: 2, partial: 3 } as const;

/** The exit code for work on several antennas. */
export function exitCodeFor(antennas: { status: "done" | "failed" }[]): number {
  const done = antennas.filter(({ status }) => status === "done").length;
  return done === 0 ? EXIT.failed : done < antennas.length ? EXIT.partial : EXIT.ok;
}

/** Bad input, or a file or address that cannot be used. Any other error is a bug, and keeps its stack. */
export function isUsersFault(error: unknown): error is Error {
  return error instanceof InputError || (error instanceof Error && "syscall" in error);
}
