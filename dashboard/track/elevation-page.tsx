import type { VNode } from "preact";
import type { AxisFit } from "../../core/results/elevation-fit.ts";
import type { AntennaFocus } from "../../functions/api/schemas/history.ts";
import { counted, fixed, millimetres, plain } from "../../render/format.ts";
import { numeric, type Table } from "../../render/tables/table.ts";
import { AXES } from "../../render/tables/verdict.ts";
import { queryValue, setQuery } from "../service/address.ts";
import { type Query, trackedPath } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { DataTable } from "../ui/data-table.tsx";
import { Download } from "../ui/download.tsx";
import { Loaded, Warnings } from "../ui/notice.tsx";
import { Picture } from "../ui/picture.tsx";
import { QueryNumber } from "../ui/query-controls.tsx";
import { TrackedHead, trackedAt } from "./tracked-head.tsx";

const QUANTITIES = { bestPositionMm: "Best position", correctionMm: "Correction" };

function valuesTable(fit: AntennaFocus): Table {
  const values = fit[fit.quantity];
  const where = fit.elevationDeg === null ? "" : ` at ${plain(Number(fit.elevationDeg.toFixed(1)))}°`;
  return {
    caption: `${QUANTITIES[fit.quantity]}${where}${fit.extrapolated ? ", extrapolated" : ""}`,
    columns: [{ title: "Axis" }, numeric("Value ± 1σ (mm)")],
    rows: values ? AXES.map((axis) => [axis, millimetres(values[axis], fit.uncertaintyMm[axis])]) : [],
    note: `From ${counted(fit.points.length, "trusted run")}.`,
  };
}

function coefficientsTable({ coefficients, quantity }: AntennaFocus): Table {
  const cell = (term: AxisFit["sin"]): string => (term ? millimetres(term.valueMm, term.uncertaintyMm) : "–");
  return {
    caption: "Coefficients (mm)",
    columns: [{ title: "Axis" }, ...["a", "b", "c", "χ² / expected"].map((title) => numeric(title))],
    rows: AXES.map((axis) => {
      const { constant, sin, cos, chiSquared, degreesOfFreedom } = coefficients[axis];
      const scatter = degreesOfFreedom > 0 ? `${fixed(chiSquared, 1)} / ${degreesOfFreedom}` : "–";
      return [axis, cell(constant), cell(sin), cell(cos), scatter];
    }),
    note: `${QUANTITIES[quantity]} = a + b sin E + c cos E, at elevation E. A dash needs more runs, at other elevations.`,
  };
}

function QueryDate({ label, name }: { label: string; name: string }): VNode {
  return (
    <label class="inline">
      {label}
      <input
        type="date"
        defaultValue={queryValue(name)}
        onChange={(event) => setQuery({ [name]: event.currentTarget.value })}
      />
    </label>
  );
}

export function ElevationPage({ antenna }: { antenna: string }): VNode {
  const tracked = trackedAt(antenna);
  const path = (ending: string, query?: Query): string =>
    `/v1${trackedPath(tracked, `/focus${ending}`, { from: queryValue("from"), to: queryValue("to"), ...query })}`;
  const resource = useResource<AntennaFocus>(path("", { elevationDeg: queryValue("elevationDeg") }), {
    subject: path(""),
  });
  return (
    <>
      <TrackedHead of={resource.data ?? tracked} />
      <div class="controls">
        <QueryNumber label="Elevation" name="elevationDeg" unit="°" min={0} max={90} hint="mean" />
        <QueryDate label="Runs from" name="from" />
        <QueryDate label="to" name="to" />
      </div>
      <Loaded from={resource}>
        {(fit) => (
          <>
            <Warnings lines={fit.warnings} title={fit.trusted ? undefined : "This fit is not trusted"} />
            <div class="columns two start">
              <div class="rows">
                <DataTable table={valuesTable(fit)} />
                <DataTable table={coefficientsTable(fit)}>
                  <Download path={path(".csv")} button>
                    Look-up table (CSV)
                  </Download>
                </DataTable>
              </div>
              <Picture title="Focus against elevation" path={(format, query) => path(`.${format}`, query)} />
            </div>
          </>
        )}
      </Loaded>
    </>
  );
}
