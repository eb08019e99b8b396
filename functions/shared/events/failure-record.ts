import type { S3Event } from "aws-lambda";

/** What Lambda hands to a failure destination once it has given an event up. */
export interface FailureRecord {
  requestContext?: { condition?: string };
  requestPayload?: S3Event;
  responsePayload?: { errorType?: string; errorMessage?: string } | null;
}

/** Why it failed, in words that follow "The reduction ...". */
export function describeFailure({ requestContext, responsePayload }: FailureRecord): string {
  const { errorType = "", errorMessage } = responsePayload ?? {};
  const said = `${errorType} ${errorMessage}`;
  if (/Timedout|Task timed out/.test(said)) return "timed out";
  if (/OutOfMemory|OUT_OF_MEMORY|signal: killed|allocation failed/.test(said)) return "ran out of memory";
  return `crashed (${(errorMessage ?? requestContext?.condition ?? "no reason was given").slice(0, 300)})`;
}
