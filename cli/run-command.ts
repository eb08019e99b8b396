import { CommanderError } from "commander";
import { InputError } from "../core/input-error.ts";
import { EXIT } from "./exit-codes.ts";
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
    if (!(error instanceof InputError || (error instanceof Error && "syscall" in error))) throw error;
    note(`holofocus: ${error.message}`);
    return EXIT.failed;
  }
}
