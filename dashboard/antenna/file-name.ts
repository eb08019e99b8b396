import type { Origin } from "../../functions/api/schemas/antenna.ts";

/** Names a download after where it came from, so that two never pass for each other. */
export function fileName({ runId, revision, antenna }: Origin, what: string, window?: number | string): string {
  return `${runId}-r${revision}-ant${antenna}${window === undefined ? "" : `-window${window}`}-${what}`;
}
