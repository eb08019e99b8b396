import type { VNode } from "preact";
import type { SheetOptions } from "../../core/advice/plan-work.ts";
import type { PanelReport } from "../../core/results/panel-report.ts";
import { MIN_MOVE_UM } from "../../core/results/work-sheet.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import { cutInWords } from "../../render/tables/surface-tables.ts";
import { RecordWork } from "../campaign/record-work.tsx";
import { queryValue } from "../service/address.ts";
import type { Query } from "../service/paths.ts";
import { Download } from "../ui/download.tsx";
import { frequencyQuery, QueryNumber, QuerySelect, queryNumber } from "../ui/query-controls.tsx";

/** A run's result, or an antenna's surface from several. */
export interface PanelSource {
  result: Pick<Antenna, "telescope" | "antenna" | "dish" | "findings" | "warnings" | "frequencyGHz" | "options"> & {
    quality: { mapNoiseUm: number };
  };
  rmsUm: number;
  /** The latest run that it is from. */
  runId: string;
  path(part: string, query?: Query): string;
  /** Warnings that the page gives already. */
  shownAbove?: string[];
}

const UNITS: [NonNullable<SheetOptions["unit"]>, string][] = [
  ["um", "µm"],
  ["mils", "Mils"],
  ["turns", "Turns of the screw"],
];

const wholeNumber = (name: string): number | undefined => Math.floor(queryNumber(name) ?? 0) || undefined;

export function WorkSheetCard({ source, report }: { source: PanelSource; report: PanelReport }): VNode {
  const { result, runId } = source;
  const layout = result.dish.panels;
  const units = layout?.pitchMm ? UNITS.toReversed() : UNITS;
  const [unit] = units.find(([name]) => name === queryValue("unit")) ?? units[0];
  const turns =
    unit === "turns" ? { pitchMm: queryNumber("pitchMm"), stepsPerTurn: wholeNumber("stepsPerTurn") } : undefined;
  const rings = (layout?.panelsPerRing ?? []).map((_, k): [number, string] => [k + 1, `${k + 1}`]);
  const ring = rings.find(([number]) => number === queryNumber("sheetRing"))?.[0];
  const cut = { ring, worst: wholeNumber("worst"), minMoveUm: queryNumber("minMoveUm") };
  const sheetPath = (format: string): string =>
    source.path(`/worksheet.${format}`, { unit, ...turns, ...cut, ...frequencyQuery() });
  return (
    <section class="card screen-only" aria-label="Work sheet">
      <h2>Work sheet for the crew</h2>
      <p class="note">Only the moves worth making, with tick boxes. It suits a phone, A4 and Letter.</p>
      <div class="controls">
        <QuerySelect label="Unit" name="unit" choices={units} />
        {turns && <QueryNumber label="Pitch" name="pitchMm" unit="mm a turn" hint={`${layout?.pitchMm ?? ""}`} />}
        {turns && (
          <QueryNumber label="Wrench’s steps" name="stepsPerTurn" unit="a turn" fallback={layout?.stepsPerTurn ?? 12} />
        )}
      </div>
      <div class="controls">
        {rings.length > 0 && <QuerySelect label="Only ring" name="sheetRing" choices={[["", "All"], ...rings]} />}
        <QueryNumber label="Worst" name="worst" unit="panels" hint="all" />
        <QueryNumber label="Least move" name="minMoveUm" unit="µm" fallback={MIN_MOVE_UM} />
      </div>
      {turns && !(turns.pitchMm ?? layout?.pitchMm) ? (
        <p class="note">Enter the screws’ pitch to get the sheet.</p>
      ) : (
        <div class="controls">
          <Download path={sheetPath("html")} button page>
            Open the work sheet
          </Download>
          <Download path={sheetPath("csv")} button>
            Sheet as CSV
          </Download>
          <RecordWork after={{ ...result, runId }} sheetPath={sheetPath("json")} report={report} />
          {cutInWords(result, report, { unit, ...turns, ...cut }, frequencyQuery().scienceFrequencyGHz).map((words) => (
            <p key={words}>{words}</p>
          ))}
        </div>
      )}
    </section>
  );
}
