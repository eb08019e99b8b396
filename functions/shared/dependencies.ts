import type { Logger } from "@aws-lambda-powertools/logger";
import type { Store } from "./store/store.ts";

/** How long a copied folder that lacks a file waits, after its last change, before it is reduced without it. */
export const DEFAULT_QUIET_SECONDS = 300;

export type Log = Pick<Logger, "info" | "warn" | "error">;

/** What every `createHandler` takes. */
export interface Dependencies {
  store: Store;
  /** By default, JSON lines on standard output. */
  log?: Log;
  now?: () => Date;
  sleep?: (ms: number) => Promise<void>;
  quietSeconds?: number;
}
