import type { VNode } from "preact";
import { MAX_GRID_SIZE, PLAN_DEFAULTS } from "../../core/results/plan-defaults.ts";
import type { PlanRequest, ScanPlan } from "../../core/results/scan-plan.ts";
import type { BuiltInDish } from "../../core/telescope/schema.ts";
import type { TelescopeList } from "../../functions/api/schemas/telescope.ts";
import { planTable } from "../../render/tables/plan-table.ts";
import { queryValue } from "../service/address.ts";
import { withQuery } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { DataTable } from "../ui/data-table.tsx";
import { Download } from "../ui/download.tsx";
import { Loaded, Notice, Warnings } from "../ui/notice.tsx";
import { PageHead } from "../ui/page-head.tsx";
import { QueryNumber, QuerySelect } from "../ui/query-controls.tsx";

type Input = Parameters<typeof QueryNumber>[0] & { name: keyof PlanRequest };

const GROUPS: Record<string, Input[]> = {
  Scan: [
    { name: "frequencyGHz", label: "Highest frequency", unit: "GHz", max: 2000, hint: "needed" },
    { name: "gridSize", label: "Grid size", unit: "", min: 7, max: MAX_GRID_SIZE },
    { name: "resolutionM", label: "or resolution", unit: "m", min: 0.001, max: 100 },
  ],
  Time: [
    { name: "integrationS", label: "Integration", unit: "s", min: 0.001, max: 3600 },
    { name: "overheadS", label: "Between pointings", unit: "s", min: 0, max: 3600 },
    { name: "rowsPerVisit", label: "Rows between visits", unit: "", min: 1, max: MAX_GRID_SIZE },
  ],
  Signal: [
    { name: "snr", label: "Signal-to-noise ratio", unit: "", max: 1e9, hint: "" },
    { name: "fluxJy", label: "or flux", unit: "Jy", min: 0.001, max: 1e9, hint: "" },
    { name: "sefdJy", label: "SEFD", unit: "Jy", max: 1e12, hint: "" },
    { name: "bandwidthMHz", label: "Bandwidth", unit: "MHz", min: 1e-6, max: 1e6, hint: "" },
    { name: "references", label: "References", unit: "", min: 1, max: 1000 },
  ],
  Source: [
    { name: "sourceArcsec", label: "Diameter", unit: "″", min: 0.001, max: 36_000, hint: "point" },
    { name: "baselineM", label: "Longest baseline", unit: "m", max: 1e7, hint: "" },
    { name: "rangeM", label: "Transmitter’s range", unit: "m", min: 1, max: 1e12, hint: "far" },
  ],
};

const COUNTS = ["gridSize", "rowsPerVisit", "references"];

function inputValue(name: string): string | number | undefined {
  const text = queryValue(name);
  return text && COUNTS.includes(name) ? Math.round(Number(text)) : text;
}

/** Marks a stored telescope's dish among the built-in ones. */
const TELESCOPE = "telescope:";

function DishSelect(): VNode {
  const { dishes = [] } = useResource<{ dishes: BuiltInDish[] }>("/v1/dishes").data ?? {};
  const { telescopes = [] } = useResource<TelescopeList>("/v1/telescopes").data ?? {};
  const choices = [
    ...telescopes.filter((each) => each.dishes.length > 0).map(({ name }) => [TELESCOPE + name, `${name}’s dish`]),
    ...dishes.map(({ id, dish }) => [id, dish.name]),
  ] as [string, string][];
  return <QuerySelect label="Dish" name="dish" choices={[["", "Choose one"], ...choices]} />;
}

export function PlanPage(): VNode {
  const dish = queryValue("dish");
  const inputs = Object.values(GROUPS).flatMap((group) => group.map(({ name }) => [name, inputValue(name)]));
  const which = dish?.startsWith(TELESCOPE) ? { telescope: dish.slice(TELESCOPE.length) } : { dish };
  const path = (ending: string): string => withQuery(`/v1/plan${ending}`, { ...which, ...Object.fromEntries(inputs) });
  const isReady = dish && queryValue("frequencyGHz");
  const resource = useResource<ScanPlan>(isReady ? path("") : null);
  return (
    <>
      <PageHead title="Plan a scan" facts={["With no grid or resolution, it takes what the dish’s panels need"]} />
      <div class="columns two start">
        <div class="rows">
          {Object.entries(GROUPS).map(([title, group], at) => (
            <section key={title} class="card" aria-label={title}>
              <h2>{title}</h2>
              <div class="controls">
                {at === 0 && <DishSelect />}
                {group.map((input) => (
                  <QueryNumber
                    key={input.name}
                    fallback={(PLAN_DEFAULTS as Partial<PlanRequest>)[input.name]}
                    {...input}
                  />
                ))}
              </div>
            </section>
          ))}
        </div>
        <div class="rows">
          {!isReady ? (
            <Notice tone="info">Choose a dish, and enter a frequency.</Notice>
          ) : (
            <Loaded from={resource}>
              {(plan) => (
                <>
                  <DataTable table={planTable(plan)}>
                    <Download path={path(".csv")} name="pointings.csv" button>
                      Pointings (CSV)
                    </Download>
                  </DataTable>
                  <Warnings lines={plan.warnings} />
                </>
              )}
            </Loaded>
          )}
        </div>
      </div>
    </>
  );
}
