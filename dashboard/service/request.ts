import type { Problem } from "../../functions/api/schemas/problem.ts";
import { authorization } from "./key.ts";

/** Sent to `window` when the service wants a key, or another one. */
export const KEY_NEEDED = "holofocus-key-needed";

const ADVICE: Record<number, string> = {
  0: "The service did not answer. Check your connection and that it is running, then try again.",
  403: "To change anything, choose “Change key” and enter the full key.",
  429: "Wait a moment, then try again.",
  500: "Try again. If it happens again, the service’s log has the cause.",
};

/** Status 0 means that no answer came. */
export class ServiceError extends Error {
  readonly status: number;

  constructor(status: number, body = "") {
    super(ServiceError.explain(status, body));
    this.status = status;
  }

  private static explain(status: number, body: string): string {
    const advice = ADVICE[Math.min(status, 500)] ?? "";
    try {
      const { detail } = JSON.parse(body) as Problem;
      if (detail) return status === 403 ? `${detail} ${advice}` : detail;
    } catch {
      // A gateway or bucket answered, in words of its own.
    }
    return status === 0 ? advice : `The request failed with status ${status}. ${advice || ADVICE[500]}`;
  }

  /** Whether asking again may help. */
  get passing(): boolean {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

export function refusal(status: number, body: string): ServiceError {
  if (status === 401) dispatchEvent(new Event(KEY_NEEDED));
  return new ServiceError(status, body);
}

export async function request(path: string, init: RequestInit = {}): Promise<Response> {
  const response = await fetch(path, { ...init, headers: { ...init.headers, ...authorization() } }).catch(() => {
    throw new ServiceError(0);
  });
  if (!response.ok) throw refusal(response.status, await response.text());
  return response;
}

export async function post<T>(path: string, body?: unknown, method: "POST" | "PATCH" = "POST"): Promise<T> {
  const json =
    body === undefined ? {} : { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  return (await request(path, { method, ...json })).json();
}
