import type { VNode } from "preact";
import type { MoveVerdict } from "../../core/results/comparison.ts";
import type { RunComparison } from "../../functions/api/schemas/antenna.ts";
import { fixed, millimetres, signed } from "../../render/format.ts";
import type { Values } from "../../render/settings/values.ts";
import { numeric } from "../../render/tables/table.ts";
import { AXES } from "../../render/tables/verdict.ts";
import { queryValue, setQuery } from "../service/address.ts";
import { DataTable } from "../ui/data-table.tsx";
import { FormView } from "../ui/form/form.tsx";
import { FormField } from "../ui/form/form-field.tsx";
import { useForm } from "../ui/form/use-form.ts";

const VERDICTS: Record<MoveVerdict, [words: string, tone: string]> = {
  confirmed: ["Confirmed", "leave"],
  consistent: ["Agrees", "done"],
  reversed: ["Sign reversed", "error"],
  differs: ["Differs", "warning"],
};

const SOURCES = {
  stated: "as you stated it",
  positions: "from the two runs’ mirror positions",
  recorded: "from the moves that were recorded",
};

/** For a move that was never recorded. */
function StateMove(): VNode {
  const stated = queryValue("moveMm")?.split(",").map(Number) ?? [];
  const form = useForm(location.pathname, Object.fromEntries(AXES.map((axis, at) => [axis, stated[at]])));
  const check = async (typed: Values): Promise<void> =>
    setQuery({ moveMm: AXES.some((axis) => axis in typed) ? AXES.map((axis) => typed[axis] ?? 0).join() : null });
  return (
    <FormView form={form} class="controls screen-only in-line" label="State the move" onSubmit={check}>
      <span class="note">State the move (mm)</span>
      {AXES.map((axis) => (
        <FormField key={axis} field={{ key: axis, label: axis, min: -1000, max: 1000 }} />
      ))}
      <button type="submit">Check</button>
    </FormView>
  );
}

/** How far the scans say that the mirror moved, beside how far it is known to have moved. */
export function MoveCheck({ change, part }: { change: RunComparison; part: string }): VNode {
  const { moveCheck: check, focusChangeMm, focusChangeUncertaintyMm } = change;
  const columns = [
    { title: "Axis" },
    numeric("Measured (mm)"),
    ...(check ? [numeric("Known (mm)"), numeric("Tolerance (mm)"), { title: "Verdict" }] : []),
  ];
  const rows = AXES.map((axis) => {
    const measured = [axis, millimetres(focusChangeMm[axis], focusChangeUncertaintyMm[axis])];
    if (!check) return measured;
    const [words, tone] = VERDICTS[check.verdict[axis]];
    const badge = <span class={`badge ${tone}`}>{words}</span>;
    return [...measured, signed(check.knownMoveMm[axis], 2), fixed(check.toleranceMm[axis], 2), badge];
  });
  const known = check
    ? `The known move is ${SOURCES[check.source]}.`
    : "No move is known. State or record the one that was made, and the scans will test their signs against it.";
  const note = `${known} Seen from the front, +x is right and +y is up; +z is away from the primary.`;
  return (
    <DataTable
      table={{ caption: `Move of the ${part} since the baseline`, columns, rows, note }}
      lead={check && <p class="summary withheld">{check.summary}</p>}
    >
      <StateMove />
    </DataTable>
  );
}
