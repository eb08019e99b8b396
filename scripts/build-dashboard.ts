// Usage: node scripts/build-dashboard.ts FOLDER
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundleDashboard } from "../dashboard/bundle.ts";

/** `folder` must be named "public" and lie beside the built file that holds dashboardRoutes. */
export function buildDashboard(folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(bundleDashboard())) writeFileSync(join(folder, name), text);
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  buildDashboard(process.argv[2] ?? "dist/functions/api/routes/public");
