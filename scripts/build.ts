import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { buildDashboard } from "./build-dashboard.ts";
import { bundleCommand } from "./bundle-command.ts";

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], { stdio: "inherit" });
await bundleCommand();
chmodSync("dist/cli/main.js", 0o755);
buildDashboard("dist/functions/api/routes/public");
