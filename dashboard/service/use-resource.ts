import { useEffect, useState } from "preact/hooks";
import { get } from "./prefetch.ts";
import { ServiceError } from "./request.ts";

export interface Resource<T> {
  /** Never another subject's data: old numbers must not stand under a new heading. */
  data?: T;
  error?: Error;
  reload(): void;
}

interface Reading<T> {
  read?: (response: Response) => Promise<T>;
  /** How soon to fetch it again, if at all. */
  refreshMs?: (data: T) => number | undefined;
  /** While this stays the same, a new path leaves the old data in view until its own come. By default, the path. */
  subject?: string;
  /** Whether to fetch it again after `announceChange`, and on coming back to the tab: others record moves too. */
  followsChanges?: boolean;
}

const CHANGED = "holofocus-changed";

/** Call it after changing a run or a move. */
export function announceChange(): void {
  dispatchEvent(new Event(CHANGED));
}

const RETRY_MS = 3000;

/** What a GET gives: JSON, unless told otherwise. A null path fetches nothing. */
export function useResource<T>(path: string | null, reading: Reading<T> = {}): Resource<T> {
  const { read, refreshMs, subject = path, followsChanges } = reading;
  const [state, setState] = useState<{ subject?: string | null; path?: string; data?: T; error?: Error }>({});
  const [attempt, setAttempt] = useState(0);
  const reload = (): void => setAttempt((count) => count + 1);

  useEffect(() => {
    if (path === null) return;
    let current = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const loadIn = (delayMs?: number): void => {
      // A hidden tab asks for nothing: on AWS each request is paid for.
      if (delayMs) timer = setTimeout(() => (document.hidden ? loadIn(delayMs) : load()), delayMs);
    };
    const load = async (): Promise<void> => {
      try {
        const response = await get(path);
        const data = await (read ? read(response) : (response.json() as Promise<T>));
        if (!current) return;
        setState({ subject, path, data });
        loadIn(refreshMs?.(data));
      } catch (error) {
        if (!current) return;
        const passing = error instanceof ServiceError && error.passing;
        // A lost connection must not take away the page, and with it a form that is being filled in.
        setState((old) => ({
          ...(passing && old.subject === subject && old.path === path && old),
          subject,
          error: error as Error,
        }));
        if (refreshMs && passing) loadIn(RETRY_MS);
      }
    };
    load();
    const listening = new AbortController();
    if (followsChanges) {
      addEventListener(CHANGED, reload, { signal: listening.signal });
      addEventListener("visibilitychange", () => document.hidden || reload(), { signal: listening.signal });
    }
    return () => {
      listening.abort();
      current = false;
      clearTimeout(timer);
    };
  }, [path, attempt]);

  return { ...(state.subject === subject ? state : {}), reload };
}
