import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { COMPILED_PATH, compileKernels } from "./compile.ts";

it("the compiled kernels are those of the source: after a change, run `npm run kernels`", async () => {
  expect((await compileKernels()) === readFileSync(COMPILED_PATH, "utf8")).toBe(true);
});
