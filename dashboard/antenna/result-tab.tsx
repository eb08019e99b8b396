import type { VNode } from "preact";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { Run } from "../../functions/api/schemas/run.ts";
import { budgetTable, fitTable, illuminationTable } from "../../render/tables/focus-tables.ts";
import { noiseSplitTable, referencesTable, windowsTable } from "../../render/tables/quality-tables.ts";
import { regionsTable } from "../../render/tables/surface-tables.ts";
import { queryValue } from "../service/address.ts";
import { resultApi } from "../service/paths.ts";
import { DataTable } from "../ui/data-table.tsx";
import { Warnings } from "../ui/notice.tsx";
import { Picture } from "../ui/picture.tsx";
import { QuerySelect } from "../ui/query-controls.tsx";
import { fileName } from "./file-name.ts";
import { MapsSection, windowChoices } from "./maps-section.tsx";
import { Downloads, Provenance } from "./provenance.tsx";
import { Recommendation } from "./recommendation.tsx";

export function ResultTab({ result, run }: { result: Antenna; run: Run }): VNode {
  // Lost windows and failures begin with their antenna. The rest, such as an ignored run.json, concern every result.
  const shared = run.warnings.filter((warning) => !/^Antenna \d+ (lost|failed)/.test(warning));
  const own = result.warnings.filter((warning) => !result.quality.doubts.includes(warning));
  const window = queryValue("pointingsWindow") ?? windowChoices(result)[0][0];
  return (
    <>
      <Recommendation result={result} />
      <Warnings lines={[...shared, ...own]} />
      <MapsSection result={result} />

      <h2 class="section-head">Surface and optics</h2>
      <div class="columns three">
        <DataTable table={budgetTable(result)} />
        <DataTable table={fitTable(result)} />
        <DataTable table={illuminationTable(result)} />
      </div>
      <div class="columns two">
        <DataTable table={regionsTable(result.regions)} />
        <Picture
          title="Efficiency against frequency"
          path={resultApi(result, "/plots/efficiency.png")}
          name={fileName(result, "efficiency.png")}
        />
      </div>

      <h2 class="section-head">Data quality</h2>
      <div class="columns two">
        <DataTable table={windowsTable(result)} />
        <DataTable table={noiseSplitTable(result)} />
        <DataTable table={referencesTable(result)} />
        <Picture
          title="Central pointings"
          path={resultApi(result, "/plots/central-pointings.png", { window })}
          name={fileName(result, "central-pointings.png", window)}
        >
          <QuerySelect label="Window" name="pointingsWindow" choices={windowChoices(result)} />
        </Picture>
      </div>

      <h2 class="section-head">Record</h2>
      <div class="columns two">
        <Provenance result={result} />
        <Downloads result={result} />
      </div>
    </>
  );
}
