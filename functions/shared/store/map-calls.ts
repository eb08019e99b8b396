import pLimit from "p-limit";

const CALLS_AT_ONCE = 16;

/** Makes store calls side by side. It fails only once all have ended, so none outlives its invocation. */
export async function mapCalls<T, R>(items: readonly T[], call: (item: T) => Promise<R>): Promise<R[]> {
  const limit = pLimit(CALLS_AT_ONCE);
  const calls = items.map((item) => limit(() => call(item)));
  await Promise.allSettled(calls);
  return Promise.all(calls);
}
