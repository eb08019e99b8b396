import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "./command.ts";

const { cwd, holofocus, json } = workspace();
const MEMO = ["plan", "--dish", "bima", "--frequency", "97.75", "--grid-size", "41"];

test("plan gives the memo's step, as JSON or as text, and writes the pointings", async () => {
  const signal = ["--flux-jy", "10", "--sefd-jy", "10000", "--bandwidth-mhz", "1000"];
  expect(await json(...MEMO, ...signal)).toMatchObject({ stepArcmin: expect.closeTo(1.687, 3), snr: 100 });
  const { code, stdout } = await holofocus(...MEMO, "--range-m", "500", "-o", "pointings.csv");
  expect(code).toBe(0);
  expect(stdout).toMatch(/Step +1.687′.*Time +5 h 31 min.*nearer than the far field/s);
  expect(readFileSync(join(cwd, "pointings.csv"), "utf8").trim().split("\n")).toHaveLength(1 + 41 * 41 + 42);
});
