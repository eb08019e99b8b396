import type { ComponentChildren, VNode } from "preact";
import type { Run } from "../../functions/api/schemas/run.ts";
import { runPath, withQuery } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { Loaded } from "../ui/notice.tsx";
import { PageHead } from "../ui/page-head.tsx";
import { frequencyQuery, queryNumber } from "../ui/query-controls.tsx";

function refreshMs({ status, waiting, revision }: Run): number | undefined {
  if (status !== "processing") return undefined;
  return waiting || revision === null ? 1500 : 500;
}

interface WithRunProps {
  id: string;
  children(run: Run, reload: () => void): ComponentChildren;
}

/** A run, at the revision that the address names, kept up to date while it is processed. */
export function WithRun({ id, children }: WithRunProps): VNode {
  const revision = queryNumber("revision");
  const run = useResource(withQuery(`/v1${runPath(id)}`, { revision, ...frequencyQuery() }), {
    refreshMs,
    subject: `${id} ${revision}`,
    followsChanges: true,
  });
  return (
    <>
      {run.error && !run.data && <PageHead title="This run cannot be shown" trail={[["Runs", "/"]]} />}
      <Loaded from={run}>{(data) => children(data, run.reload)}</Loaded>
    </>
  );
}
