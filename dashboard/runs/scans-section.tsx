import type { VNode } from "preact";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { Run } from "../../functions/api/schemas/run.ts";
import { columnsTable, scanTable } from "../../render/tables/quality-tables.ts";
import { WindowPlot } from "../antenna/window-plot.tsx";
import { queryValue } from "../service/address.ts";
import { resultApi } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { DataTable } from "../ui/data-table.tsx";
import { Loaded } from "../ui/notice.tsx";
import { QuerySelect } from "../ui/query-controls.tsx";

function Scan({ result }: { result: Antenna }): VNode {
  const files = new Set(result.windows.flatMap(({ scan }) => scan?.files ?? []));
  return (
    <>
      <DataTable table={scanTable(result)} />
      {files.size > 0 && (
        <div class="columns two">
          <DataTable table={{ ...columnsTable(result), note: `Read from ${[...files].join(", ")}.` }} />
          <WindowPlot result={result} kind="scan-path" title="The scan’s path" />
        </div>
      )}
    </>
  );
}

/** How the files were read, for one antenna at a time. */
export function ScansSection({ run }: { run: Run }): VNode | null {
  const done = run.antennas.filter(({ summary }) => summary).map(({ antenna }) => antenna);
  const antenna = done.find((candidate) => `${candidate}` === queryValue("antenna")) ?? done[0];
  const origin = run.status === "done" && run.revision !== null && { runId: run.id, revision: run.revision, antenna };
  const result = useResource<Antenna>(origin ? resultApi(origin, "") : null);
  if (!origin) return null;
  return (
    <>
      <header class="section-head">
        <h2>What was understood</h2>
        {done.length > 1 && <QuerySelect label="Antenna" name="antenna" choices={done.map((id) => [id, `${id}`])} />}
      </header>
      <Loaded from={result}>{(data) => <Scan result={data} />}</Loaded>
    </>
  );
}
