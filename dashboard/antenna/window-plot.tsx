import type { VNode } from "preact";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import { fixed } from "../../render/format.ts";
import type { PlotKind } from "../../render/map-kinds.ts";
import { queryValue } from "../service/address.ts";
import { resultApi } from "../service/paths.ts";
import { Picture } from "../ui/picture.tsx";
import { QuerySelect } from "../ui/query-controls.tsx";

export function windowChoices({ windows }: Antenna): [number, string][] {
  return windows
    .filter(({ status }) => status === "used")
    .map(({ window, frequencyGHz, scan }) => [
      window,
      `${window} · ${fixed(frequencyGHz, 2)} GHz ${scan?.polarisation ?? ""}`.trim(),
    ]);
}

/** A plot of one window, with the choice of which. */
export function WindowPlot({ result, kind, title }: { result: Antenna; kind: PlotKind; title: string }): VNode {
  const choices = windowChoices(result);
  const [window] = choices.find(([number]) => `${number}` === queryValue("plotWindow")) ?? choices[0];
  return (
    <Picture
      title={title}
      path={(format, query) => resultApi(result, `/plots/${kind}.${format}`, { window, ...query })}
    >
      {choices.length > 1 && <QuerySelect label="Window" name="plotWindow" choices={choices} />}
    </Picture>
  );
}
