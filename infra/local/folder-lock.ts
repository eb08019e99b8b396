import { closeSync, constants, ftruncateSync, openSync, readFileSync, writeSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { InputError } from "../../core/input-error.ts";
import type { Log } from "../../functions/shared/dependencies.ts";
import { LOCK_FILE } from "./list-files.ts";

/**
 * Keeps other services out of a data folder, and gives the function that lets them in again.
 * The kernel holds the lock and drops it with the process, however that ends. No process id decides anything, so
 * neither a reused id nor a container can mislead it. The file stays: removing it would let two starts lock two files.
 */
export async function lockFolder(folder: string, log: Log): Promise<() => void> {
  const file = openSync(join(folder, LOCK_FILE), constants.O_RDWR | constants.O_CREAT);
  if (!(await tryLock(file, log))) {
    const holder = readFileSync(file, "utf8").trim();
    closeSync(file);
    throw new InputError(
      `The data folder ${folder} is in use by another holofocus service${holder && ` (${holder})`}. ` +
        "Stop that one, or choose another folder with HOLOFOCUS_DATA or --data.",
    );
  }
  try {
    ftruncateSync(file);
    writeSync(file, `process ${process.pid} on ${hostname()}\n`);
  } catch {
    // It only adds to the message above, so a full disk may go without.
  }
  return () => closeSync(file);
}

async function tryLock(file: number, log: Log): Promise<boolean> {
  try {
    return (await import("fs-native-extensions")).tryLock(file);
  } catch (error) {
    log.warn("This system cannot lock the data folder. Make sure that only one service uses it.", { error });
    return true;
  }
}
