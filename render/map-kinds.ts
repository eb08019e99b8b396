export const MAP_KINDS = ["surface", "amplitude", "path", "noise", "beam-amplitude", "beam-phase"] as const;
export const FIGURE_FORMATS = ["png", "svg"] as const;
export const MAP_FORMATS = [...FIGURE_FORMATS, "json", "csv", "fits"] as const;
export const PLOT_KINDS = ["central-pointings", "efficiency", "scan-path"] as const;
export const WORK_SHEET_UNITS = ["um", "mils", "turns"] as const;

export type MapKind = (typeof MAP_KINDS)[number];
export type FigureFormat = (typeof FIGURE_FORMATS)[number];
export type MapFormat = (typeof MAP_FORMATS)[number];
export type PlotKind = (typeof PLOT_KINDS)[number];
