import type { VNode } from "preact";
import type { ReductionOptions } from "../../core/settings.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { RunAntenna } from "../../functions/api/schemas/run.ts";
import { fixed } from "../../render/format.ts";
import { statusCell } from "../../render/tables/quality-tables.ts";
import { numeric } from "../../render/tables/table.ts";
import { DataTable } from "../ui/data-table.tsx";

interface ChoiceProps {
  name: string;
  label: string;
  choices: Record<string, string>;
  initial: string;
}

function Choice({ name, label, choices, initial }: ChoiceProps): VNode {
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {Object.entries(choices).map(([value, text]) => (
        <label key={value}>
          <input type="radio" name={name} value={value} defaultChecked={value === initial} />
          {text}
        </label>
      ))}
    </div>
  );
}

interface FieldsProps {
  entry: RunAntenna;
  result?: Antenna;
  options: ReductionOptions;
}

export function WindowFields({ entry, result, options }: FieldsProps): VNode {
  const rows = entry.windows.map(({ window, status, reason }) => [
    String(window),
    <Choice
      key="choice"
      name={`window-${window}`}
      label={`Window ${window}`}
      choices={{ use: "Use", exclude: "Leave out" }}
      initial={options.excludeWindows?.includes(window) ? "exclude" : "use"}
    />,
    fixed(result?.windows.find((summary) => summary.window === window)?.noiseUm ?? null, 1),
    statusCell({ status: status === "lost" || status === "excluded" ? status : "used", reason }),
  ]);
  const columns = [{ title: "Win." }, { title: "Choice" }, numeric("Noise (µm)"), { title: "Now" }];
  return <DataTable table={{ caption: "Windows", columns, rows }} />;
}

export function ReferenceFields({ result, options }: FieldsProps): VNode | null {
  const { excludeReferences = [], keepReferences = [] } = options;
  const measured = result?.references ?? [];
  const numbers = new Set([...measured.map(({ reference }) => reference), ...excludeReferences, ...keepReferences]);
  if (numbers.size === 0) return null;
  const rows = [...numbers].map((reference) => {
    const summary = measured.find((candidate) => candidate.reference === reference);
    return [
      String(reference),
      <Choice
        key="choice"
        name={`reference-${reference}`}
        label={`Reference ${reference}`}
        choices={{ auto: "Auto", keep: "Keep", exclude: "Leave out" }}
        initial={
          excludeReferences.includes(reference) ? "exclude" : keepReferences.includes(reference) ? "keep" : "auto"
        }
      />,
      fixed(summary?.surfaceRmsUm ?? null, 1),
      summary && statusCell(summary),
    ];
  });
  const columns = [{ title: "Ref." }, { title: "Choice" }, numeric("RMS (µm)"), { title: "Now" }];
  const note = "Auto drops a reference that looks like an outlier. Keep uses it all the same.";
  return <DataTable table={{ caption: "References", columns, rows, note }} />;
}
