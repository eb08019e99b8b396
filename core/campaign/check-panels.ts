import { cross, least, median, sort, sum } from "d3-array";
import { chiSquareTail } from "../numerics/chi-square.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { withScratch } from "../numerics/scratch.ts";
import type { PanelReport } from "../results/panel-report.ts";
import type { WorkCheck } from "../results/panel-work.ts";
import type { Optics } from "../telescope/optics.ts";

/**
 * By how much χ² must favour a mistake. Noise favours one by T at most as often as a normal variable passes √T, so
 * this raises a false alarm once in 30,000 tries, and a dish of 300 panels makes about 3,000.
 */
const MIN_CHI_SQUARED = 16;
/** The fit and the crew get a move right to about this fraction of it. */
const MOVE_ERROR = 0.15;
/** No screw is set or measured better. */
const MIN_SIGMA_UM = 2;
const ROBUST_STEPS = 10;

type PanelCheck = Omit<WorkCheck["panels"][number], "mistake">;

/** A panel that both maps measure. Each list has a value for each screw. */
interface Seen {
  name: string;
  screws: { screw: string; xM: number; yM: number }[];
  plannedUm: number[];
  measuredUm: number[];
  sigmasUm: number[];
}

/** What the crew may have done with a panel's screws. */
interface Explanation {
  status: PanelCheck["status"];
  screw?: string;
  movesUm: number[];
}

/** Each recorded panel gets a verdict, and so does any other that moved. */
export function checkPanels(
  optics: Optics,
  screwMovesUm: Record<string, number[]>,
  before: PanelReport,
  after: PanelReport,
): PanelCheck[] {
  const planned = new Map(Object.entries(screwMovesUm));
  const earlier = new Map(before.panels.map(({ name, screws }) => [name, screws]));
  const seen = after.panels.flatMap(({ name, screws }): Seen[] => {
    const then = earlier.get(name) ?? [];
    const plannedUm = planned.get(name) ?? screws.map(() => 0);
    if (!screws.length || then.length !== screws.length || plannedUm.length !== screws.length) return [];
    // Raising a screw lowers the move that it still needs.
    const measuredUm = screws.map(({ moveUm }, i) => then[i].moveUm - moveUm);
    const sigmasUm = screws.map((now, i) => Math.hypot(now.uncertaintyUm, then[i].uncertaintyUm, MIN_SIGMA_UM));
    return [{ name, screws, plannedUm, measuredUm, sigmasUm }];
  });
  if (seen.length > 0) withScratch(() => removeFocus(optics, seen));

  // A dish that changed between the maps adds to every panel's error.
  const excess = Math.sqrt(median(seen, (panel) => bestOf(panel, 1).chiSquared / panel.screws.length) ?? 0);
  const scale = Math.max(1, excess);
  const checks = new Map(seen.map((panel) => [panel.name, judge(panel, scale, planned.has(panel.name))]));
  findWrongPanels(seen, checks, scale);
  return after.panels.flatMap(({ name, siteName }): PanelCheck[] => {
    const plannedUm = planned.get(name);
    const check = checks.get(name) ?? (plannedUm && { name, status: "not-measured", plannedUm, measuredUm: null });
    return check && (plannedUm || check.status !== "as-planned") ? [{ ...check, siteName }] : [];
  });
}

/** Each map has lost its own pointing and focus. Least absolute deviations keep the mistakes from pulling this fit. */
function removeFocus(optics: Optics, seen: Seen[]): void {
  const screws = seen.flatMap((panel) => panel.screws);
  const [xM, yM] = (["xM", "yM"] as const).map((axis) => Float64Array.from(screws, (screw) => screw[axis]));
  const terms = Object.values(optics.pathTerms({ xM, yM })).map((term) =>
    term.map((value, i) => value / optics.surfacePerNormal(xM[i], yM[i])),
  );
  const missesUm = Float64Array.from(seen.flatMap((panel) => panel.measuredUm.map((um, i) => um - panel.plannedUm[i])));
  let fittedUm = missesUm.map(() => 0);
  for (let step = 0; step < ROBUST_STEPS; step++) {
    const weights = missesUm.map((um, i) => Math.max(MIN_SIGMA_UM, Math.abs(um - fittedUm[i])) ** -0.5);
    const weighted = (values: Float64Array): Float64Array => values.map((value, i) => value * weights[i]);
    const coefficients = new LinearModel(terms.map(weighted)).solve(weighted(missesUm));
    fittedUm = fittedUm.map((_, i) => sum(terms, (term, j) => term[i] * coefficients[j]));
  }
  let at = 0;
  for (const panel of seen) panel.measuredUm = panel.measuredUm.map((um) => um - fittedUm[at++]);
}

/** A panel that flexes follows every screw, and a stiff one takes the plane that fits them. The nearer counts. */
function chiSquaredOf(
  { screws, measuredUm, sigmasUm }: Seen,
  movesUm: number[],
  scale: number,
  sizeUm: number,
): number {
  const planeUm = withScratch(() => {
    const terms = [() => 1, (i: number) => screws[i].xM, (i: number) => screws[i].yM];
    const leftUm = Float64Array.from(movesUm);
    new LinearModel(terms.map((term) => leftUm.map((_, i) => term(i)))).remove(leftUm);
    return movesUm.map((um, i) => um - leftUm[i]);
  });
  const of = (expectedUm: number[]): number =>
    sum(measuredUm, (um, i) => (um - expectedUm[i]) ** 2 / ((scale * sigmasUm[i]) ** 2 + (MOVE_ERROR * sizeUm) ** 2));
  return Math.min(of(movesUm), of(planeUm));
}

const fits = ({ screws }: Seen, chiSquared: number): boolean =>
  chiSquareTail(chiSquared, screws.length) > chiSquareTail(MIN_CHI_SQUARED, 1) / 2;

const sizeOf = (movesUm: number[]): number => Math.hypot(...movesUm) / Math.sqrt(movesUm.length);

/** The likeliest mistake: all of the screws, or one, not turned or turned the wrong way. */
function bestOf(panel: Seen, scale: number): Explanation & { chiSquared: number } {
  const { screws, plannedUm } = panel;
  const mistakes = ([0, -1] as const).flatMap((factor): Explanation[] => {
    const status = factor ? "wrong-way" : "not-moved";
    const single = screws.map(
      ({ screw }, i) => ({ status, screw, movesUm: plannedUm.with(i, factor * plannedUm[i]) }) as const,
    );
    return [{ status, movesUm: plannedUm.map((um) => factor * um) }, ...single];
  });
  const scored = [{ status: "as-planned" as const, movesUm: plannedUm }, ...mistakes].map((each) => ({
    ...each,
    chiSquared: chiSquaredOf(panel, each.movesUm, scale, sizeOf(plannedUm)),
  }));
  return least(scored, ({ chiSquared }) => chiSquared) ?? scored[0];
}

function judge(panel: Seen, scale: number, isPlanned: boolean): PanelCheck {
  const { name, plannedUm, measuredUm } = panel;
  const check = { name, plannedUm, measuredUm };
  const chiSquared = (movesUm: number[]): number => chiSquaredOf(panel, movesUm, scale, sizeOf(plannedUm));
  const best = bestOf(panel, scale);
  if (!fits(panel, best.chiSquared)) return { ...check, status: isPlanned ? "moved-otherwise" : "not-planned" };
  if (chiSquared(plannedUm) - best.chiSquared > MIN_CHI_SQUARED) {
    return { ...check, status: best.status, ...(best.screw && { screw: best.screw }) };
  }
  const isSeen = !isPlanned || chiSquared(plannedUm.map(() => 0)) - chiSquared(plannedUm) > MIN_CHI_SQUARED / 4;
  return { ...check, status: isSeen ? "as-planned" : "too-small" };
}

/** Pairs each panel that did not move with the nearest that shows its moves on top of its own. */
function findWrongPanels(seen: Seen[], checks: Map<string, PanelCheck>, scale: number): void {
  const withStatus = (...wanted: PanelCheck["status"][]): Seen[] =>
    seen.filter(({ name }) => wanted.some((status) => status === checks.get(name)?.status));
  const unmoved = withStatus("not-moved").filter(({ name }) => !checks.get(name)?.screw);
  const distanceM = ([{ screws: a }, { screws: b }]: Seen[]): number =>
    Math.hypot(a[0].xM - b[0].xM, a[0].yM - b[0].yM);
  const pairs = cross(unmoved, withStatus("not-planned", "moved-otherwise", "wrong-way"));
  const paired = new Set<Seen>();
  for (const [meant, other] of sort(pairs, distanceM)) {
    if (paired.has(meant) || paired.has(other) || meant.screws.length !== other.screws.length) continue;
    const { name, plannedUm, measuredUm } = other;
    const bothUm = plannedUm.map((um, i) => um + meant.plannedUm[i]);
    if (!fits(other, chiSquaredOf(other, bothUm, scale, sizeOf(meant.plannedUm)))) continue;
    checks.set(name, { name, plannedUm, measuredUm, status: "wrong-panel", meantFor: meant.name });
    paired.add(meant).add(other);
  }
}
