import { expect, test } from "vitest";
import { judgeResult } from "../../../core/advice/verdict.ts";
import { doubt } from "../../../core/findings/finding.ts";
import { measure } from "./scans.ts";

test("a doubt about the surface alone leaves the move to be made", () => {
  const { result } = measure({ secondaryOffsetMm: { z: 0.8 } });
  const doubted = { ...result, findings: [doubt("uncoded", "surface", { text: "Ripples." })] };
  const move = { action: "adjust", moveMm: { x: 0, y: 0, z: expect.closeTo(-0.8, 1) } };
  expect(judgeResult(result).verdict).toMatchObject({ ...move, surfaceTrusted: true });
  expect(judgeResult(doubted).verdict).toMatchObject({ ...move, surfaceTrusted: false });
});
