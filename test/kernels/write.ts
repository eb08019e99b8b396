// Usage: npm run kernels
import { writeFileSync } from "node:fs";
import { COMPILED_PATH, compileKernels } from "./compile.ts";

writeFileSync(COMPILED_PATH, await compileKernels());
