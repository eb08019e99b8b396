import { readFileSync } from "node:fs";
import { findImportFaults } from "./import-rules.ts";
import { listSources } from "./list-sources.ts";

const paths = listSources().filter((path) => /\.tsx?$/.test(path));
const faults = findImportFaults(new Map(paths.map((path) => [path, readFileSync(path, "utf8")])));
for (const fault of faults) console.error(fault);
console.log(`Checked the imports of ${paths.length} files against scripts/import-rules.ts: ${faults.length} faults.`);
process.exitCode = faults.length > 0 ? 1 : 0;
