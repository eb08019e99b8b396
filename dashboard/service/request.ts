import type { KeyFault } from "../../core/input-error.ts";
import type { Problem } from "../../functions/api/schemas/problem.ts";
import { authorization, noteAccess } from "./key.ts";

/** Sent to `window` when the service wants a key, or another one. */
export const KEY_NEEDED = "holofocus-key-needed";

const ADVICE: Record<number, string> = {
  0: "The service did not answer. Check your connection and that it is running, then try again.",
  403: "To change anything, choose “Change key” and enter the full key.",
  429: "Wait a moment, then try again.",
  500: "Try again. If it happens again, the service’s log has the cause.",
};

/** `key` is that of the field at fault, or empty. */
export type Fault = KeyFault;

function readProblem(status: number, body: string): Pick<Problem, "detail" | "errors" | "question"> {
  const advice = ADVICE[Math.min(status, 500)] ?? "";
  try {
    const { detail, errors, question } = JSON.parse(body) as Problem;
    if (detail) return { detail: status === 403 ? `${detail} ${advice}` : detail, errors, question };
  } catch {
    // A gateway or bucket answered, in words of its own.
  }
  return { detail: status === 0 ? advice : `The request failed with status ${status}. ${advice || ADVICE[500]}` };
}

/** A message that begins with a key is about that key. */
function placed({ key, message }: Fault): Fault {
  const [, leading] = /^(?:The body is wrong: )?([a-z]+[A-Z.][\w.]*) /.exec(message) ?? [];
  if (!leading) return { key, message: message.replace(/^[a-z]/, (first) => (key ? first.toUpperCase() : first)) };
  return { key: key.endsWith(leading) ? key : [key, leading].filter(Boolean).join("."), message };
}

/** Status 0 means that no answer came. */
export class ServiceError extends Error {
  readonly status: number;
  readonly faults: Fault[];
  /** Set where the request only looks wrong. */
  readonly question: Problem["question"];

  constructor(status: number, body = "", faults?: Fault[]) {
    const { detail, question, errors = [{ key: "", message: detail }] } = readProblem(status, body);
    super(detail);
    this.status = status;
    this.question = question;
    this.faults = faults ?? errors.map(placed);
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
  const headers = { ...init.headers, ...authorization() };
  // On going back, a browser would otherwise answer from its cache without asking.
  const response = await fetch(path, { ...init, headers, cache: "no-cache" }).catch(() => {
    throw new ServiceError(0);
  });
  noteAccess(response);
  if (!response.ok) throw refusal(response.status, await response.text());
  return response;
}

export async function post<T>(path: string, body?: unknown, method: "POST" | "PATCH" = "POST", more = {}): Promise<T> {
  const headers = { ...more, "Content-Type": "application/json" };
  return (await request(path, { method, ...(body !== undefined && { headers, body: JSON.stringify(body) }) })).json();
}
