import type { ScanPlan } from "../../core/results/scan-plan.ts";
import { counted, fixed, plain } from "../format.ts";
import type { Table } from "./table.ts";

const rough = (value: number): string => plain(Number(value.toPrecision(3)));

export function planTable(plan: ScanPlan): Table {
  const { gridSize, extentArcmin, panelResolutionM, rowsPerVisit } = plan;
  const minutes = Math.ceil(plan.durationS / 60);
  const time = minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  const needed = panelResolutionM ? `; the panels need ${rough(panelResolutionM)} m` : "";
  return {
    caption: `A scan of the ${plan.dish} dish at ${plain(plan.frequencyGHz)} GHz`,
    columns: [{ title: "Quantity" }, { title: "Planned" }],
    rows: [
      ["Grid", `${gridSize} × ${gridSize}`],
      ["Step", `${plain(Number(plan.stepArcmin.toPrecision(4)))}′ on the sky`],
      ["Extent", `${fixed(extentArcmin, 1)}′ (${fixed(extentArcmin / 60, 2)}°)`],
      ["Resolution", `${rough(plan.resolutionM)} m${needed}`],
      ["Visits", `${plan.visits} to the source, ${counted(rowsPerVisit, "row")} apart`],
      ["Time", `${time}, for ${plan.pointings} pointings of ${plain(plan.integrationS)} s`],
      ["Noise", `${rough(plan.noiseUm)} µm RMS, at a signal-to-noise ratio of ${rough(plan.snr)}`],
    ],
    note: "The noise is thermal. The atmosphere adds to it.",
  };
}
