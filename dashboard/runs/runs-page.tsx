import type { VNode } from "preact";
import type { RunList } from "../../functions/api/schemas/run.ts";
import { queryValue } from "../service/address.ts";
import { mayWrite, storedKey } from "../service/key.ts";
import { antennaPath, runPath, withQuery } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { Badge, MapDoubtedBadge } from "../ui/badge.tsx";
import { DataTable } from "../ui/data-table.tsx";
import { Loaded } from "../ui/notice.tsx";
import { PageHead } from "../ui/page-head.tsx";
import { DropZone } from "../upload/drop-zone.tsx";
import { observedOn, runName, utcTime } from "./naming.ts";
import { statusOf, whyNoResult } from "./no-result.tsx";

function NoRuns(): VNode {
  const key = storedKey() ? ' -H "Authorization: Bearer $HOLOFOCUS_KEY"' : "";
  if (!mayWrite()) return <p class="card">No runs yet.</p>;
  return (
    <section class="card">
      <h2>No runs yet</h2>
      <p>Drop one above, or post it from a terminal:</p>
      <pre>{`curl${key} --data-binary @run.tar.gz "${location.origin}/v1/runs?wait=20"`}</pre>
      <p>With no data at hand, simulate a run and send that:</p>
      <pre>{`holofocus simulate example.holo\nholofocus upload example.holo --url ${location.origin}`}</pre>
    </section>
  );
}

function Outcome({ run }: { run: RunList["runs"][number] }): VNode {
  if (run.antennas.length === 0) return <span class="excerpt">{whyNoResult(run) || "–"}</span>;
  return (
    <div class="chips">
      {run.antennas.map(({ antenna, verdict, ...outcome }) => (
        <a key={antenna} class="chip" href={antennaPath(run.id, antenna)}>
          {antenna} <Badge state={verdict?.action ?? statusOf(outcome)} /> <MapDoubtedBadge verdict={verdict} />
        </a>
      ))}
    </div>
  );
}

function RunsTable({ list: { runs, nextCursor }, paged }: { list: RunList; paged: boolean }): VNode {
  const columns = ["Run", "Antennas", "Status", "Observed", "Uploaded"].map((title) => ({ title }));
  const note = "Each action allows for the moves and scans that came after the run.";
  const rows = runs.map((run) => [
    <a key="run" class="name" href={runPath(run.id)}>
      {runName(run)}
    </a>,
    <Outcome key="antennas" run={run} />,
    <Badge key="status" state={run.copyOf ? "copy" : statusOf(run)} />,
    run.observedAt && <time key="observed">{observedOn(run)}</time>,
    <time key="uploaded">{utcTime(run.createdAt)}</time>,
  ]);
  return (
    <DataTable table={{ caption: paged ? "Older runs" : "Newest first", columns, rows, note }} stack>
      {paged && <a href="/">Newest</a>}
      {nextCursor && <a href={withQuery("/", { cursor: nextCursor })}>Older</a>}
    </DataTable>
  );
}

export function RunsPage(): VNode {
  const cursor = queryValue("cursor");
  const list = useResource<RunList>(withQuery("/v1/runs", { cursor, limit: 25 }), {
    refreshMs: ({ runs }) => (runs.length === 0 || runs.some(({ status }) => status === "processing") ? 3000 : 15_000),
    followsChanges: true,
  });
  return (
    <>
      <PageHead title="Runs" />
      {mayWrite() && <DropZone />}
      <Loaded from={list}>
        {(page) => (page.runs.length === 0 && !cursor ? <NoRuns /> : <RunsTable list={page} paged={Boolean(cursor)} />)}
      </Loaded>
    </>
  );
}
