/** A panel list's CSV rows for a 3 m square with three screws, whose left edge is at `x`. */
export const squarePanelRows = (name: string, x: number) => [
  ...[
    [0, 0],
    [3, 0],
    [3, 3],
    [0, 3],
  ].map(([dx, dy]) => `${name},corner,${x + dx},${dy - 1.5}`),
  ...[
    [1, 1],
    [2, 1],
    [1, 2],
  ].map(([dx, dy]) => `${name},screw,${x + dx},${dy - 1.5}`),
];
