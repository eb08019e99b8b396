import { STATUS_CODES } from "node:http";
import type { ErrorHandler } from "hono";
import { LimitError } from "../../core/formats/limits.ts";
import { InputError, type KeyFault } from "../../core/input-error.ts";
import type { Log } from "../shared/dependencies.ts";
import { DamagedObjectError, MissingObjectError, NewerFormatError } from "../shared/store/stored-format.ts";
import type { Problem } from "./schemas/problem.ts";

/** A refusal as plain data, which can cross from one thread to another. */
export interface Refusal {
  status: number;
  detail: string;
  headers?: Record<string, string>;
  errors?: KeyFault[];
  question?: Problem["question"];
}

export class RefusalError extends Error {
  override readonly name = "RefusalError";
  readonly refusal: Refusal;

  constructor(status: number, detail: string, headers?: Record<string, string>, errors?: KeyFault[]) {
    super(detail);
    this.refusal = { status, detail, headers, errors };
  }
}

/** Refuses what is probably a mistake, until it is sent again with `confirm=true`. */
export class QuestionError extends RefusalError {
  constructor(question: Problem["question"], detail: string) {
    super(409, detail);
    this.refusal.question = question;
  }
}

/** What to tell the caller; undefined for a fault that is ours. */
export function toRefusal(error: unknown): Refusal | undefined {
  if (error instanceof RefusalError) return error.refusal;
  if (error instanceof InputError)
    return { status: error instanceof LimitError ? 413 : 422, detail: error.message, errors: error.faults };
  if (error instanceof NewerFormatError) return { status: 501, detail: error.message };
  if (error instanceof DamagedObjectError) return { status: 422, detail: error.message };
  if (error instanceof MissingObjectError) return { status: 404, detail: error.message };
  return undefined;
}

export function problemResponse({ headers, ...rest }: Refusal): Response {
  const problem: Problem = { type: "about:blank", title: STATUS_CODES[rest.status] ?? "Error", ...rest };
  return new Response(JSON.stringify(problem), {
    status: rest.status,
    headers: { "content-type": "application/problem+json", ...headers },
  });
}

export function answerErrors(log: Log): ErrorHandler {
  return (error, { req }) => {
    const refusal = toRefusal(error);
    if (refusal) return problemResponse(refusal);
    log.error("A request failed", { method: req.method, path: req.path, run: req.param("id"), error });
    return problemResponse({ status: 500, detail: "The service failed. Try again; its log has the cause." });
  };
}
