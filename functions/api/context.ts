import { setTimeout as sleep } from "node:timers/promises";
import { type Context, createContext } from "../shared/context.ts";
import type { ApiDependencies, PlatformLimits } from "./dependencies.ts";
import { createDraw } from "./draw.ts";

export type ApiContext = Context & Required<Omit<ApiDependencies, "uploadOrigins">>;

// A payload is at most 6 MB after base64, and API Gateway ends a call at 30 s.
const LAMBDA_LIMITS: PlatformLimits = { requestBytes: 4 * 1024 * 1024, responseBytes: 4_400_000, waitSeconds: 25 };
const POLL_MS = 150;

export function createApiContext(dependencies: ApiDependencies): ApiContext {
  const {
    store,
    signUpload,
    accessKeys,
    health = async (): Promise<undefined> => undefined,
    platform = LAMBDA_LIMITS,
    draw = createDraw(store),
    written = (_key: string, signal: AbortSignal): Promise<void> =>
      sleep(POLL_MS, undefined, { signal }).catch(() => {}),
  } = dependencies;
  return { ...createContext("api", dependencies), signUpload, accessKeys, health, platform, draw, written };
}
