import type { VNode } from "preact";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import { queryValue } from "../service/address.ts";
import { resultApi } from "../service/paths.ts";
import { Download } from "../ui/download.tsx";
import { QueryNumber, QuerySelect, queryNumber } from "../ui/query-controls.tsx";
import { fileName } from "./file-name.ts";

const UNITS: [string, string][] = [
  ["", "µm"],
  ["mils", "Mils"],
  ["turns", "Turns of the screw"],
];

export function WorkSheetCard({ result }: { result: Antenna }): VNode {
  const unit = queryValue("unit");
  const pitchMm = unit === "turns" ? queryNumber("pitchMm") : undefined;
  return (
    <section class="card screen-only" aria-label="Work sheet">
      <h2>Work sheet for the crew</h2>
      <p class="note">Only the moves worth making, ring by ring, with tick boxes. It prints on A4 and on Letter.</p>
      <div class="controls">
        <QuerySelect label="Unit" name="unit" choices={UNITS} />
        {unit === "turns" && <QueryNumber label="Pitch" name="pitchMm" unit="mm a turn" min={0.01} hint="" />}
      </div>
      <div class="controls">
        {unit === "turns" && !pitchMm ? (
          <span class="note">Enter the screws’ pitch to get the sheet.</span>
        ) : (
          <Download
            path={resultApi(result, "/worksheet.html", { unit, pitchMm })}
            name={fileName(result, "worksheet.html")}
            button
            page
          >
            Open the work sheet
          </Download>
        )}
      </div>
    </section>
  );
}
