import type { AntennaResult } from "../../../core/results/antenna-result.ts";
import type { AntennaReduction, WindowView } from "../../../core/results/reduction.ts";
import { mapCalls } from "../store/map-calls.ts";
import { withResultDoubts } from "../store/migrations/work-sheet.ts";
import type { Store } from "../store/store.ts";
import { encodeBinary, encodeJson, readObject, requireObject } from "../store/stored-format.ts";

/** The numbers of a result. Its maps lie beside it, so that a request reads only what it needs. */
export interface StoredResult {
  result: AntennaResult;
  hasPanels: boolean;
}

type StoredMaps = Pick<AntennaReduction, "maps" | "panels">;

/** The numbers are written last: where they are, the maps are too. */
export async function writeResult(store: Store, prefix: string, reduction: AntennaReduction): Promise<StoredResult> {
  const { result, maps, panels, windows } = reduction;
  const parts = [
    { name: "maps", data: { maps, panels } },
    ...windows.map((view) => ({ name: `window-${view.window}`, data: view })),
  ];
  await mapCalls(parts, ({ name, data }) => store.put(`${prefix}${name}`, encodeBinary(data), { ifAbsent: true }));
  const stored = { result, hasPanels: panels !== null };
  await store.put(`${prefix}result`, encodeJson(stored), { ifAbsent: true });
  return stored;
}

export function readStoredResult(store: Store, prefix: string): Promise<StoredResult | undefined> {
  return readObject<StoredResult>(store, `${prefix}result`);
}

export async function readResult(store: Store, prefix: string): Promise<AntennaResult> {
  return (await requireObject<StoredResult>(store, `${prefix}result`)).result;
}

/** The result with its combined maps, and with the maps of these windows only. */
export async function readReduction(store: Store, prefix: string, windows: number[] = []): Promise<AntennaReduction> {
  const [result, maps, views] = await Promise.all([
    readResult(store, prefix),
    requireObject<StoredMaps>(store, `${prefix}maps`),
    mapCalls(windows, (window) => requireObject<WindowView>(store, `${prefix}window-${window}`)),
  ]);
  return withResultDoubts({ result, ...maps, windows: views });
}
