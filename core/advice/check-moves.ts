import { doubt, type Finding } from "../findings/finding.ts";
import { AXES, type Axis, perAxis } from "../results/vectors.ts";
import { compareFocus, type FocusChange, mendingSetting } from "./compare-focus.ts";
import type { FocusScan } from "./focus-scan.ts";
import { moveBetween, type Timeline } from "./timeline.ts";

type ScansAndMoves = Pick<Timeline<FocusScan>, "scans" | "moves">;

/** A scan against its baseline, which is the last trusted scan before it. */
interface ScanCheck extends FocusChange {
  baseline: number;
}

/** What a known move showed of one axis: the value that its sign setting needs. */
interface SignTest {
  runId: string;
  needs: boolean;
}

export interface MoveChecks {
  /** For each scan. The first trusted one, and those before it, have none. */
  checks: (ScanCheck | undefined)[];
  /** Why one of the scans, reduced with these options, has a sign reversed. */
  signDoubts(index: number, options: FocusScan["options"]): Finding[];
}

const isSet = (scan: FocusScan, axis: Axis): boolean => scan.options[mendingSetting(scan, axis)] ?? false;

/** §5.2, over a whole timeline in one pass: does each scan show the moves that were made before it? */
export function checkMoves(timeline: ScansAndMoves): MoveChecks {
  const { scans, moves } = timeline;
  const tests = perAxis(() => scans.map((): SignTest[] => []));
  let baseline = -1;
  const checks = scans.map((scan, index) => {
    const from = baseline;
    if (scan.trusted) baseline = index;
    if (from < 0) return undefined;
    const known = { recordedMm: moveBetween(moves, scans[from], scan) };
    const change = compareFocus(scan, scans[from], known);
    // Scans that were made to follow gravity are no test of a move.
    const isTest = known.recordedMm || !change.findings.some(({ code }) => code === "elevations-differ");
    if (!scan.trusted || !change.moveCheck || !isTest) return { ...change, findings: [], baseline: from };

    for (const axis of AXES) {
      const [then, now] = [isSet(scans[from], axis), isSet(scan, axis)];
      // Scans that were reduced with different signs are first tried as if their files were alike.
      const alike = then === now ? change : compareFocus(scan, reversed(scans[from], axis), known);
      const decisive = [alike, change].find((each) => /confirmed|reversed/.test(each.moveCheck?.verdict[axis] ?? ""));
      if (!decisive) continue;
      const isReversed = decisive.moveCheck?.verdict[axis] === "reversed";
      const needs = now !== isReversed;
      tests[axis][from].push({ runId: scan.runId, needs: decisive === alike ? needs : then !== isReversed });
      tests[axis][index].push({ runId: scan.runId, needs });
    }
    return { ...change, baseline: from };
  });

  const evidence = perAxis((axis) => withNearest(tests[axis]));
  const signDoubts = (index: number, options: FocusScan["options"]): Finding[] =>
    AXES.flatMap((axis) => {
      const test = evidence[axis][index].find(({ needs }) => needs !== isSet({ ...scans[index], options }, axis));
      if (!test) return [];
      const value = `${test.needs}`;
      const seen = checks[index]?.findings.find(
        ({ code, numbers }) => code === "sign-reversed" && numbers.axis === axis && numbers.value === value,
      );
      const numbers = { axis, runId: test.runId, setting: mendingSetting(scans[index], axis), value };
      return seen ?? doubt("sign-reversed-earlier", "antenna", numbers);
    });
  return { checks, signDoubts };
}

function reversed(scan: FocusScan, axis: Axis): FocusScan {
  return { ...scan, secondaryOffsetMm: { ...scan.secondaryOffsetMm, [axis]: -scan.secondaryOffsetMm[axis] } };
}

/** Scanning again mends no sign, so a scan that was in no test is held to the nearest before it and after it. */
function withNearest(tests: SignTest[][]): SignTest[][] {
  const carried = (lists: SignTest[][], end: 0 | -1): SignTest[][] => {
    let nearest: SignTest | undefined;
    return lists.map((own) => {
      nearest = own.at(end) ?? nearest;
      return nearest ? [nearest] : [];
    });
  };
  const [before, after] = [carried(tests, -1), carried(tests.toReversed(), 0).reverse()];
  return tests.map((own, index) => (own.length > 0 ? own : [...before[index], ...after[index]]));
}
