import { planScan } from "../../core/campaign/plan-scan.ts";
import type { PlanRequest } from "../../core/results/scan-plan.ts";
import { resolveDish } from "../../core/telescope/built-in.ts";
import { exportPointings } from "../../render/export-pointings.ts";
import { planTable } from "../../render/tables/plan-table.ts";
import { entry, indented, paragraphs } from "../print/layout.ts";
import { note, print } from "../print/terminal.ts";
import { readDish } from "../read-settings.ts";
import { save, toJson } from "../save.ts";

interface PlanFlags extends Omit<PlanRequest, "frequencyGHz" | "bandwidthMHz"> {
  dish: string;
  frequency: number;
  bandwidthMhz?: number;
  out?: string;
  json?: boolean;
}

export async function plan({ dish, frequency, bandwidthMhz, out, json, ...rest }: PlanFlags): Promise<void> {
  const request = { ...rest, frequencyGHz: frequency, bandwidthMHz: bandwidthMhz };
  const planned = planScan(resolveDish(1, await readDish(dish)), request);
  const table = planTable(planned);
  const rows = table.rows.flatMap(([title, value]) => entry(title, value));
  if (out !== undefined) save(out, exportPointings(planned).bytes);
  if (json) process.stdout.write(toJson(planned));
  else print(paragraphs([[table.caption], rows, indented(table.note ?? ""), entry("Warnings", ...planned.warnings)]));
  if (out !== undefined) note(`\nWrote the pointings to ${out}`);
}
