import { polygonArea, polygonHull } from "d3-polygon";
import { boundsOf, crossesItself, depthIn, edgesOf, type Polygon, pointsIn, type Vertex } from "../numerics/polygon.ts";

export interface ListedPanel {
  name: string;
  outlineM: Polygon;
  screwsM: Vertex[];
}

/** As fractions of a panel's size, √area: drawings are rounded, and a screw may hold a bracket beside its panel. */
const SLACK = { overlap: 0.01, screw: 0.125 };

/** What is wrong with listed panels, each by its name and its place in the list. */
export function panelListFaults(list: ListedPanel[]): { index: number; message: string }[] {
  const sizesM = list.map(({ outlineM }) => Math.sqrt(Math.abs(polygonArea(outlineM))));
  const bounds = list.map(({ outlineM }) => boundsOf(outlineM));
  const intrudes = (k: number, into: number): boolean => {
    const [a, b, { outlineM }] = [bounds[k], bounds[into], list[k]];
    if (a.left >= b.right || b.left >= a.right || a.bottom >= b.top || b.bottom >= a.top) return false;
    const alongEdges = edgesOf(outlineM).flatMap(([[x, y], [toX, toY]]) =>
      [0, 0.25, 0.5, 0.75].map((part) => [x + part * (toX - x), y + part * (toY - y)]),
    );
    const isDeep = ([x, y]: number[]): boolean => depthIn(list[into].outlineM, x, y) > SLACK.overlap * sizesM[k];
    return [...alongEdges, ...pointsIn(outlineM, 5)].some(isDeep);
  };
  const faultOf = ({ name, outlineM, screwsM }: ListedPanel, k: number): string | undefined => {
    if (list.findIndex((other) => other.name === name) < k) return "is listed twice";
    if (crossesItself(outlineM)) return "crosses itself: give its corners in order around it";
    if (sizesM[k] < 1e-3) return "has no area";
    const outside = screwsM.findIndex(([x, y]) => -depthIn(outlineM, x, y) > SLACK.screw * sizesM[k]);
    if (outside >= 0) return `has screw ${outside + 1} outside it, at (${screwsM[outside].join(", ")}) m`;
    if (Math.abs(polygonArea(polygonHull(screwsM) ?? screwsM)) < 1e-6) return "has its screws in one line";
    const other = list.find((_, j) => j < k && (intrudes(k, j) || intrudes(j, k)));
    return other && `overlaps panel "${other.name}"`;
  };
  return list.flatMap((panel, index) => {
    const fault = faultOf(panel, index);
    return fault ? { index, message: `panel "${panel.name}" ${fault}` } : [];
  });
}
