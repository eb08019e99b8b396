import type { VNode } from "preact";
import type { PanelReport } from "../../core/results/panel-report.ts";
import type { ScrewMovesUm } from "../../core/results/panel-work.ts";
import type { Rounds } from "../../functions/api/schemas/campaign.ts";
import { signed } from "../../render/format.ts";
import { PlaceFields, useRecord } from "../advice/work-forms.tsx";
import { mayWrite } from "../service/key.ts";
import { type Tracked, trackedPath } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { DialogForm } from "../ui/dialog-form.tsx";
import { useFormAround } from "../ui/form/form.tsx";

interface RecordWorkProps {
  /** The latest scan that the sheet is from. */
  after: Tracked & { runId: string };
  /** Of its worksheet.json, cut as on the page. */
  sheetPath: string;
  report: PanelReport;
}

function PanelTicks({ screwMovesUm, report }: { screwMovesUm: ScrewMovesUm; report: PanelReport }): VNode {
  const form = useFormAround();
  const done = (form.values.done ?? []) as string[];
  const listed = report.panels.filter(({ name }) => Object.hasOwn(screwMovesUm, name));
  const tick = (name: string, on: boolean): void =>
    form.set("done", on ? [...done, name] : done.filter((each) => each !== name));
  return (
    <>
      <p class="note">Tick the panels that were adjusted. Their moves, in µm, must be those on the crew’s sheet.</p>
      <label class="inline">
        <input
          type="checkbox"
          checked={listed.every(({ name }) => done.includes(name))}
          onChange={({ currentTarget }) => form.set("done", currentTarget.checked ? Object.keys(screwMovesUm) : [])}
        />
        All {listed.length} on the sheet
      </label>
      <div class="ticks">
        {listed.map(({ name, siteName }) => (
          <label key={name} class="inline">
            <input
              type="checkbox"
              checked={done.includes(name)}
              onChange={(event) => tick(name, event.currentTarget.checked)}
            />
            <b>{siteName ?? name}</b> {screwMovesUm[name].map((um) => signed(um, 0)).join(", ")}
          </label>
        ))}
      </div>
    </>
  );
}

/** Records a work sheet as done, whole or in part. It starts from the panels that have no record yet. */
export function RecordWork({ after, sheetPath, report }: RecordWorkProps): VNode | null {
  const send = useRecord(after, "adjustments");
  const { screwMovesUm = {} } = useResource<{ screwMovesUm: ScrewMovesUm }>(mayWrite() ? sheetPath : null).data ?? {};
  const rounds = useResource<Rounds>(`/v1${trackedPath(after, "/rounds")}`, { followsChanges: true }).data?.rounds;
  const names = Object.keys(screwMovesUm);
  if (!rounds || names.length === 0) return null;
  const next = rounds[rounds.findIndex(({ runs }) => runs.some(({ runId }) => runId === after.runId)) + 1];
  const open = names.filter((name) => !next?.adjustments.some((work) => Object.hasOwn(work.screwMovesUm, name)));
  // Scans made since the sheet's, and before the work, must not count as having followed it.
  const { runId } = (next ? rounds[next.round - 2] : rounds[rounds.length - 1]).runs.at(-1) ?? after;

  const record = async ({ done = [], ...place }: { done?: string[] }, confirm?: true): Promise<void> => {
    const made = Object.entries(screwMovesUm).filter(([name]) => done.includes(name));
    if (made.length === 0) throw new Error("Tick at least one panel.");
    await send({ screwMovesUm: Object.fromEntries(made), ...place }, confirm);
  };
  return (
    <DialogForm
      opener="Record the work…"
      title={`Record panel work on antenna ${after.antenna}`}
      confirm="Record"
      initial={{ done: open, runId }}
      onSubmit={record}
    >
      <PanelTicks screwMovesUm={screwMovesUm} report={report} />
      <PlaceFields of={after} />
    </DialogForm>
  );
}
