import type { AntennaResult } from "../../../core/results/antenna-result.ts";
import type { AntennaReduction, WindowView } from "../../../core/results/reduction.ts";
import { mapCalls } from "../store/map-calls.ts";
import { withResultDoubts } from "../store/migrations/work-sheet.ts";
import type { Store } from "../store/store.ts";
import { encodeBinary, encodeJson, isDamaged, readObject, requireObject } from "../store/stored-format.ts";

/** The numbers of a result. Its maps lie beside it, so that a request reads only what it needs. */
export interface StoredResult {
  result: AntennaResult;
  hasPanels: boolean;
}

type StoredMaps = Pick<AntennaReduction, "maps" | "panels">;

/** The numbers are written last: where they are, the maps are too. Only a damaged result is ever replaced. */
export async function writeResult(
  store: Store,
  prefix: string,
  reduction: AntennaReduction,
  { replace = false } = {},
): Promise<StoredResult> {
  const condition = replace ? undefined : ({ ifAbsent: true } as const);
  const { result, maps, panels, windows } = reduction;
  const parts = [
    { name: "maps", data: { maps, panels } },
    ...windows.map((view) => ({ name: `window-${view.window}`, data: view })),
  ];
  await mapCalls(parts, ({ name, data }) => store.put(`${prefix}${name}`, encodeBinary(data), condition));
  const stored = { result, hasPanels: panels !== null };
  await store.put(`${prefix}result`, encodeJson(stored), condition);
  return stored;
}

/** Whether any part of a result that was written is damaged. */
export async function hasDamagedPart(store: Store, prefix: string, windows: number[]): Promise<boolean> {
  const names = ["result", "maps", ...windows.map((window) => `window-${window}`)];
  const parts = await mapCalls(names, (name) => store.get(`${prefix}${name}`));
  return parts.some((part) => part && isDamaged(part));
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
