import { useEffect, useState } from "preact/hooks";
import { request, ServiceError } from "./request.ts";

export interface Resource<T> {
  /** Never another address's data: old numbers must not stand under a new heading. */
  data?: T;
  error?: Error;
  reload(): void;
}

interface Reading<T> {
  read?: (response: Response) => Promise<T>;
  /** How soon to fetch it again, if at all. */
  refreshMs?: (data: T) => number | undefined;
}

const RETRY_MS = 3000;

/** What a GET gives: JSON, unless told otherwise. A null path fetches nothing. */
export function useResource<T>(path: string | null, { read, refreshMs }: Reading<T> = {}): Resource<T> {
  const [state, setState] = useState<{ path?: string; data?: T; error?: Error }>({});
  const [attempt, setAttempt] = useState(0);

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
        const response = await request(path);
        const data = await (read ? read(response) : (response.json() as Promise<T>));
        if (!current) return;
        setState({ path, data });
        loadIn(refreshMs?.(data));
      } catch (error) {
        if (!current) return;
        setState({ path, error: error as Error });
        if (refreshMs && error instanceof ServiceError && error.passing) loadIn(RETRY_MS);
      }
    };
    load();
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [path, attempt]);

  return { ...(state.path === path ? state : {}), reload: () => setAttempt((count) => count + 1) };
}
