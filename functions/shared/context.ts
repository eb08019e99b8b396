import { setTimeout } from "node:timers/promises";
import { Logger } from "@aws-lambda-powertools/logger";
import type { FunctionName } from "../wiring.ts";
import { DEFAULT_QUIET_SECONDS, type Dependencies } from "./dependencies.ts";

export type Context = Required<Dependencies>;

export function createContext(name: FunctionName, dependencies: Dependencies): Context {
  const {
    store,
    now = (): Date => new Date(),
    sleep = setTimeout,
    quietSeconds = DEFAULT_QUIET_SECONDS,
  } = dependencies;
  return { store, now, sleep, quietSeconds, log: dependencies.log ?? new Logger({ serviceName: name }) };
}

export function secondsFromNow({ now }: Context, seconds: number): string {
  return new Date(now().getTime() + seconds * 1000).toISOString();
}
