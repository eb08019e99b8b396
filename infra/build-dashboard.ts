import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleDashboard } from "../dashboard/bundle.ts";

/** `folder` must be named "public" and lie beside the built file that holds dashboardRoutes. */
export function buildDashboard(folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(bundleDashboard())) writeFileSync(join(folder, name), text);
}
