import type { VNode } from "preact";
import type { Run } from "../../functions/api/schemas/run.ts";
import { describeOptions } from "../../render/tables/record.ts";
import { queryValue } from "../service/address.ts";
import { withQuery } from "../service/paths.ts";
import { Badge } from "../ui/badge.tsx";
import { DataTable } from "../ui/data-table.tsx";
import { Notice } from "../ui/notice.tsx";
import { frequencyQuery } from "../ui/query-controls.tsx";
import { utcTime } from "./naming.ts";

const CAUSES = { upload: "Upload", options: "New settings", retry: "Retry" };

export function isLatest({ revision, revisions }: Run): boolean {
  return revision === null || revision === revisions.at(-1)?.revision;
}

/** An address within a run that keeps the revision, order and science frequency being looked at. */
export function keepingView(path: string): string {
  return withQuery(path, { revision: queryValue("revision"), sort: queryValue("sort"), ...frequencyQuery() });
}

export function EarlierResult({ run }: { run: Run }): VNode | null {
  if (isLatest(run)) return null;
  return (
    <Notice tone="warning" title={`This is an earlier result, revision ${run.revision} of ${run.revisions.length}`}>
      <a href={withQuery(location.pathname, frequencyQuery())}>Show the latest</a>
    </Notice>
  );
}

/** `path` is the view that each revision opens in. */
export function Revisions({ run, path }: { run: Run; path: string }): VNode | null {
  if (run.revisions.length < 2) return null;
  const rows = run.revisions.toReversed().map(({ revision, createdAt, cause, status, options, antennaOptions }) => [
    <a key="link" href={withQuery(path, { revision, ...frequencyQuery() })}>
      Revision {revision}
      {revision === run.revision && " (shown)"}
    </a>,
    <time key="time">{utcTime(createdAt)}</time>,
    CAUSES[cause],
    <Badge key="status" state={status} />,
    [
      describeOptions(options),
      ...Object.entries(antennaOptions).map(
        ([antenna, own]) => `Antenna ${antenna}: ${describeOptions(own) || "as uploaded"}`,
      ),
    ]
      .filter(Boolean)
      .join(". ") || "As uploaded",
  ]);
  const columns = ["Result", "Made", "Cause", "Status", "Settings"].map((title) => ({ title }));
  return <DataTable table={{ caption: "Revisions", columns, rows }} stack />;
}
