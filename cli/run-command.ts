import { CommanderError } from "commander";
import { NeedsSettingsError } from "../core/formats/needed-settings.ts";
import { EXIT, isUsersFault } from "./exit-codes.ts";
import { noteFlagsFor } from "./print/needed-flags.ts";
import { note } from "./print/terminal.ts";
import { createProgram } from "./program.ts";

/** Runs one command line, and gives its exit code. A fault that is the user's to mend is told without a stack. */
export async function runCommand(args: string[]): Promise<number> {
  let code: number = EXIT.ok;
  try {
    await createProgram((given) => {
      code = given;
    }).parseAsync(args, { from: "user" });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.usage;
    if (!isUsersFault(error)) throw error;
    note(`holofocus: ${error.message}`);
    if (error instanceof NeedsSettingsError) noteFlagsFor(error.needs);
    return EXIT.failed;
  }
}
