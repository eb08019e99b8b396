// A page names the revision in each request, but learns it only from the run. So as not to wait for that, it can ask
// for the newest revision at once, and use the answer if it turns out to be of the right one.

import { useLayoutEffect } from "preact/hooks";
import { request } from "./request.ts";

const asked = new Map<string, Promise<Response | undefined>>();

function splitRevision(path: string): { key: string; revision: string | null } {
  const url = new URL(path, location.origin);
  const revision = url.searchParams.get("revision");
  url.searchParams.delete("revision");
  return { key: url.href, revision };
}

/** Asks for these when the page opens. A failure is left for the page's own request to meet. */
export function usePrefetch(paths: string[]): void {
  useLayoutEffect(() => {
    for (const path of paths)
      asked.set(
        splitRevision(path).key,
        request(path).catch(() => undefined),
      );
    return () => asked.clear();
  }, []);
}

export async function get(path: string): Promise<Response> {
  const { key, revision } = splitRevision(path);
  const early = asked.get(key);
  asked.delete(key);
  const response = await early;
  return response && response.headers.get("holofocus-revision") === revision ? response : request(path);
}
