import { existsSync } from "node:fs";
import { mkdir, statfs } from "node:fs/promises";
import { join } from "node:path";
import pLimit from "p-limit";
import { InputError } from "../../core/input-error.ts";
import { RefusalError } from "../../functions/api/problem.ts";
import type { Log } from "../../functions/shared/dependencies.ts";
import type { Store } from "../../functions/shared/store/store.ts";
import { PREFIXES } from "../../functions/wiring.ts";
import { clearStaging, createFileStore, probeWrite } from "./file-store.ts";
import { lockFolder } from "./folder-lock.ts";

export interface Storage {
  store: Store;
  /** Why nothing can be stored just now, if that is so. */
  health?: () => Promise<string | undefined>;
  close(): Promise<void>;
}

const FULL = { status: 507, state: "is full", remedy: "Free some space on its disk" };
const READ_ONLY = { status: 503, state: "is read-only", remedy: "Make it writable for the service's user" };
const IN_USE = { status: 503, state: "is in use by another service", remedy: "Stop one of the two" };
const FAULTS: Record<string, typeof FULL | undefined> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EROFS: READ_ONLY,
  EACCES: READ_ONLY,
  EPERM: READ_ONLY,
};

const faultOf = (error: unknown): typeof FULL | undefined => FAULTS[(error as NodeJS.ErrnoException).code ?? ""];

/** A write that the folder refused, and that may succeed later. It names no path, since callers with no key see it. */
export class UnwritableError extends RefusalError {
  constructor({ status, state, remedy }: typeof FULL) {
    super(status, `The data folder ${state}. ${remedy}. Runs that were accepted are safe, and will then finish.`);
  }
}

/** The file store, kept to one service, and with plain words for a disk that cannot be written. */
export async function openDataFolder(folder: string, log: Log): Promise<Storage> {
  const files = createFileStore(folder);
  const writing = new Set<Promise<unknown>>();
  let claimed: Promise<() => void> | undefined;
  let closed = false;
  /** The largest write that was refused since the folder was last healthy. */
  let refusedBytes: number | undefined;

  /** Comes before every write, because a folder that was read-only at the start can only be locked later. */
  function claim(): Promise<unknown> {
    claimed ??= claimFolder(folder, log).catch((error) => {
      claimed = undefined;
      throw error;
    });
    return claimed;
  }

  async function write<T>(sizeBytes: number, change: () => Promise<T>): Promise<T> {
    if (closed) throw new RefusalError(503, "The service is stopping.");
    const written = claim().then(change);
    writing.add(written);
    try {
      return await written;
    } catch (error) {
      if (error instanceof InputError) throw new UnwritableError(IN_USE);
      const fault = faultOf(error);
      if (!fault) throw error;
      const refusal = new UnwritableError(fault);
      if (refusedBytes === undefined) log.error(refusal.message, { folder, cause: (error as Error).message });
      refusedBytes = Math.max(refusedBytes ?? 0, fault === FULL ? sizeBytes : 0);
      throw refusal;
    } finally {
      writing.delete(written);
    }
  }

  async function checkHealth(): Promise<string | undefined> {
    try {
      await write(0, () => probeWrite(folder));
      if (refusedBytes === undefined) return undefined;
      // A disk with room for the probe may still have none for a run.
      const { bavail, bsize } = await statfs(folder);
      if (bavail * bsize < refusedBytes) return new UnwritableError(FULL).message;
      refusedBytes = undefined;
      log.info("The data folder can be written again");
      return undefined;
    } catch (error) {
      if (error instanceof RefusalError) return error.message;
      return `The data folder cannot be written (${(error as NodeJS.ErrnoException).code}). Check its disk.`;
    }
  }

  await claim().catch((error) => {
    const fault = faultOf(error);
    if (!fault) throw error;
    const message = `The data folder ${folder} ${fault.state}. ${fault.remedy}.`;
    // The results that it holds can still be read.
    if (!existsSync(join(folder, PREFIXES.runs))) throw new InputError(message);
    log.warn(message);
  });

  const inTurn = pLimit(1);
  return {
    store: {
      ...files,
      put: (key, bytes, condition) => write(bytes.length, () => files.put(key, bytes, condition)),
      delete: (keys) => write(0, () => files.delete(keys)),
    },
    health: () => inTurn(checkHealth),
    async close() {
      if (closed) return;
      closed = true;
      await Promise.allSettled(writing);
      (await claimed)?.();
    },
  };
}

async function claimFolder(folder: string, log: Log): Promise<() => void> {
  await mkdir(join(folder, PREFIXES.uploads), { recursive: true });
  const unlock = await lockFolder(folder, log);
  await clearStaging(folder).catch((error) => {
    unlock();
    throw error;
  });
  return unlock;
}
