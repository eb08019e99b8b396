// Usage: npm run build [-- --if-stale]
import { execFileSync } from "node:child_process";
import { rmSync, statSync } from "node:fs";
import { buildDashboard } from "../infra/build-dashboard.ts";
import { bundlePackage, writeCodeCache } from "./bundle.ts";
import { listSources } from "./list-sources.ts";

/** Written last, so an interrupted build lacks it. */
const LAST_OUTPUT = "dist/cli/command.cache";

function isStale(): boolean {
  const builtMs = statSync(LAST_OUTPUT, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return ["package-lock.json", ...listSources()].some((path) => statSync(path).mtimeMs > builtMs);
}

if (!process.argv.includes("--if-stale") || isStale()) {
  rmSync("dist", { recursive: true, force: true });
  const tsc = ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"];
  execFileSync(process.execPath, tsc, { stdio: "inherit" });
  await bundlePackage();
  buildDashboard("dist/cli/public");
  writeCodeCache();
}
