import { CommanderError } from "commander";
import { NeedsSettingsError } from "../core/formats/needed-settings.ts";
import { EXIT, isUsersFault, STRICT_EXIT, TryAgainError } from "./exit-codes.ts";
import { noteFlagsFor } from "./print/needed-flags.ts";
import { note } from "./print/terminal.ts";
import { createProgram } from "./program.ts";
import { toJson } from "./save.ts";

/** Runs one command line, and gives its exit code. A fault that is the user's to mend is told without a stack. */
export async function runCommand(args: string[]): Promise<number> {
  let code: number = EXIT.ok;
  try {
    await createProgram((given) => {
      code = given;
    }).parseAsync(args, { from: "user" });
    return code;
  } catch (error) {
    const printJson = (kind: string, message: string): void => {
      if (args.includes("--json")) process.stdout.write(toJson({ status: "failed", error: message, kind }));
    };
    if (error instanceof CommanderError) {
      if (error.exitCode === 0) return EXIT.ok;
      printJson("usage", error.message);
      return EXIT.usage;
    }
    if (!isUsersFault(error)) throw error;
    const kind = error instanceof TryAgainError ? "try-again" : "mend-input";
    printJson(kind, error.message);
    note(`holofocus: ${error.message}`);
    if (error instanceof NeedsSettingsError) noteFlagsFor(error.needs);
    return args.includes("--strict") ? STRICT_EXIT[kind] : EXIT.failed;
  }
}
