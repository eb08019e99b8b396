import type { VNode } from "preact";
import type { AntennaId } from "../../core/antenna-id.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { RunAntenna } from "../../functions/api/schemas/run.ts";
import { fixed } from "../../render/format.ts";
import { statusCell } from "../../render/tables/quality-tables.ts";
import { numeric } from "../../render/tables/table.ts";
import { DataTable } from "../ui/data-table.tsx";
import { useFormAround } from "../ui/form/form.tsx";
import { isSameAntenna as same } from "./same-antenna.ts";

interface ChoiceProps {
  id: AntennaId;
  label: string;
  /** By the key of the list that each puts the id in. The empty key is no list. */
  choices: Record<string, string>;
}

function Choice({ id, label, choices }: ChoiceProps): VNode {
  const form = useFormAround();
  const listOf = (key: string): AntennaId[] => (form.values[key] as AntennaId[] | undefined) ?? [];
  const keys = Object.keys(choices).filter(Boolean);
  const chosen = keys.findLast((key) => listOf(key).some((other) => same(other, id))) ?? "";
  const choose = (next: string): void => {
    for (const key of keys) {
      const list = [...listOf(key).filter((other) => !same(other, id)), ...(key === next ? [id] : [])];
      form.set(key, list.length > 0 ? list : undefined);
    }
  };
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {Object.entries(choices).map(([key, text]) => (
        <label key={key}>
          <input type="radio" name={label} checked={key === chosen} onChange={() => choose(key)} />
          {text}
        </label>
      ))}
    </div>
  );
}

interface DataFieldsProps {
  entry: RunAntenna;
  /** Missing where the antenna failed. */
  result?: Antenna;
}

export function WindowFields({ entry, result }: DataFieldsProps): VNode | null {
  if (entry.windows.length === 0) return null;
  const choices = { "": "Use", excludeWindows: "Leave out" };
  const rows = entry.windows.map(({ window, status, reason }) => [
    String(window),
    <Choice key="choice" id={window} label={`Window ${window}`} choices={choices} />,
    fixed(result?.windows.find((summary) => summary.window === window)?.noiseUm ?? null, 1),
    statusCell({ status: status === "lost" || status === "excluded" ? status : "used", reason }),
  ]);
  const columns = [{ title: "Win." }, { title: "Choice" }, numeric("Noise (µm)"), { title: "Now" }];
  return <DataTable table={{ caption: "Windows", columns, rows }} />;
}

export function ReferenceFields({ entry, result }: DataFieldsProps): VNode | null {
  const { excludeReferences = [], keepReferences = [] } = entry.options;
  const measured = result?.references ?? [];
  const references = [...measured.map(({ reference }) => reference), ...excludeReferences, ...keepReferences].filter(
    (reference, at, all) => all.findIndex((other) => same(other, reference)) === at,
  );
  if (references.length === 0) return null;
  const choices = { "": "Auto", keepReferences: "Keep", excludeReferences: "Leave out" };
  const rows = references.map((reference) => {
    const summary = measured.find((candidate) => candidate.reference === reference);
    return [
      String(reference),
      <Choice key="choice" id={reference} label={`Reference ${reference}`} choices={choices} />,
      fixed(summary?.surfaceRmsUm ?? null, 1),
      summary && statusCell(summary),
    ];
  });
  const columns = [{ title: "Ref." }, { title: "Choice" }, numeric("RMS (µm)"), { title: "Now" }];
  const note = "Auto drops a reference that looks like an outlier. Keep uses it all the same.";
  return <DataTable table={{ caption: "References", columns, rows, note }} />;
}
