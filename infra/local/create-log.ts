import { Logger } from "@aws-lambda-powertools/logger";
import type { Log } from "../../functions/shared/dependencies.ts";

export type LogLevel = "SILENT" | "ERROR" | "WARN" | "INFO";

const logs = new Map<string, Log>();

/** Without a level, POWERTOOLS_LOG_LEVEL decides. */
export function createLog(serviceName: string, logLevel?: LogLevel): Log {
  const name = `${serviceName} ${logLevel}`;
  const log = logs.get(name) ?? new Logger({ serviceName, logLevel });
  logs.set(name, log);
  return log;
}
