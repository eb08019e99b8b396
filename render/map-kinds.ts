export const MAP_KINDS = ["surface", "amplitude", "path", "noise", "beam-amplitude", "beam-phase"] as const;
export const MAP_FORMATS = ["png", "json", "csv", "fits"] as const;
export const PLOT_KINDS = ["central-pointings", "efficiency"] as const;

export type MapKind = (typeof MAP_KINDS)[number];
export type MapFormat = (typeof MAP_FORMATS)[number];
export type PlotKind = (typeof PLOT_KINDS)[number];
