import { createHandler as combine } from "../../functions/combine/handler.ts";
import { createHandler as extract } from "../../functions/extract/handler.ts";
import { createHandler as ingest } from "../../functions/ingest/handler.ts";
import { createHandler as recordFailure } from "../../functions/record-failure/handler.ts";
import { createHandler as reduceWindow } from "../../functions/reduce-window/handler.ts";
import type { Dependencies } from "../../functions/shared/dependencies.ts";
import { createHandler as sweep } from "../../functions/sweep/handler.ts";
import type { FunctionName } from "../../functions/wiring.ts";

export type EventFunctionName = Exclude<FunctionName, "api">;

const HANDLERS = { ingest, extract, "reduce-window": reduceWindow, combine, "record-failure": recordFailure, sweep };

/** Calls the very handler that Lambda runs. */
export function invoke(name: EventFunctionName, dependencies: Dependencies, event: unknown): Promise<void> {
  return HANDLERS[name](dependencies)(event as never);
}
