import type { VNode } from "preact";
import type { Run } from "../../functions/api/schemas/run.ts";
import { runPath } from "../service/paths.ts";
import { Notice } from "../ui/notice.tsx";

/** Those that concern every antenna. What concerns one is in that antenna's own result or error. */
export function runWarnings({ findings }: Run): string[] {
  return findings.filter(({ scope, code }) => scope === "run" && code !== "run-is-copy").map(({ message }) => message);
}

export function CopyNotice({ run: { copyOf } }: { run: Run }): VNode | null {
  if (!copyOf) return null;
  return (
    <Notice tone="info" title="This run is a copy">
      <p>
        The same files were <a href={runPath(copyOf)}>uploaded before</a>. Only that run counts in a history, so make
        any changes there.
      </p>
    </Notice>
  );
}
