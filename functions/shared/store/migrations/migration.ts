import { PREFIXES } from "../../../wiring.ts";

/** Windows' reductions are no kind: they are named after the algorithm's version, so no later release reads them. */
type ObjectKind = "record" | "history" | "task" | "result" | "maps" | "view";

/** How to convert each kind of object that one change affects. Each is given an object that lacks the fields it adds. */
export type Migration = Partial<Record<ObjectKind, (data: never) => unknown>>;

export function kindOf(key: string): ObjectKind | undefined {
  if (key.startsWith(PREFIXES.runs)) return "record";
  if (key.startsWith(PREFIXES.history)) return "history";
  if (key.startsWith(PREFIXES.tasks)) return "task";
  if (!key.startsWith(PREFIXES.results)) return undefined;
  if (key.endsWith(".result")) return "result";
  if (key.endsWith(".maps")) return "maps";
  return /\.window-\d+$/.test(key) ? "view" : undefined;
}
