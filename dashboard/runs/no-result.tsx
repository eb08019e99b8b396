import type { ComponentChildren, VNode } from "preact";
import type { RunAntenna } from "../../functions/api/schemas/run.ts";
import { inPlainWords, labelOf } from "../../render/settings/plain-words.ts";
import { mayWrite } from "../service/key.ts";
import type { State } from "../ui/badge.tsx";
import { Notice } from "../ui/notice.tsx";

type Outcome = Pick<RunAntenna, "status" | "error" | "missingSettings">;

/** What only lacks settings has not failed: it waits for them. */
export function statusOf({ status, missingSettings }: Omit<Outcome, "error">): State {
  return status === "failed" && missingSettings.length > 0 ? "incomplete" : status;
}

export function whyNoResult({ error, missingSettings }: Outcome): string {
  if (missingSettings.length === 0) return inPlainWords(error ?? "");
  return `It waits for these settings: ${missingSettings.map((key) => labelOf(key)).join("; ")}.`;
}

interface NoResultProps {
  of: Outcome;
  /** As in "This run". */
  subject: string;
  /** What to do about a failure. */
  children: ComponentChildren;
}

export function NoResult({ of, subject, children }: NoResultProps): VNode {
  const waits = statusOf(of) === "incomplete";
  return (
    <Notice tone={waits ? "warning" : "error"} title={`${subject} ${waits ? "needs more settings" : "failed"}`}>
      <p class="message">{whyNoResult(of)}</p>
      {mayWrite() && (
        <p>
          {waits
            ? "Fill in the fields marked “Needed”, and the transmitter if there was one. The files are kept."
            : children}
        </p>
      )}
    </Notice>
  );
}
