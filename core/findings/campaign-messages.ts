const metres = (valueM: number): string => `${Number(valueM.toPrecision(3))} m`;
const degrees = (valueDeg: number): string => `${Number(valueDeg.toFixed(1))}°`;

type Elevations = { minDeg: number; maxDeg: number };
const span = ({ minDeg, maxDeg }: Elevations): string => [...new Set([minDeg, maxDeg].map(degrees))].join(" to ");

/** The words for each finding about a planned scan, a surface from several maps, or panel work, by its code. */
export const CAMPAIGN_MESSAGES = {
  "plan-snr-assumed": ({ snr }: { snr: number }): string =>
    `The noise is for an assumed signal-to-noise ratio of ${snr} on the source, and goes as its inverse. Give that ratio, or the source's flux, the SEFD and the bandwidth.`,
  "plan-too-coarse": (n: { resolutionM: number; neededM: number }): string =>
    `The resolution is ${metres(n.resolutionM)}, and the narrowest panels need ${metres(n.neededM)}. That will do for the focus, but some panels will get a mean height only, or no move.`,
  "plan-near-field": (n: { rangeM: number; farFieldM: number; refocusMm: number; refocusYMm: number }): string =>
    `At ${metres(n.rangeM)} the transmitter is nearer than the far field, which begins at ${metres(n.farFieldM)}. Move the secondary, or a prime-focus feed, out by about ${Number(n.refocusMm.toPrecision(2))} mm${n.refocusYMm ? ` and by ${Number(n.refocusYMm.toPrecision(2))} mm in y` : ""} for the scan, and state the range and that move when you reduce it.`,
  "plan-range-too-near": (n: { rangeM: number; minRangeM: number }): string =>
    `A range of ${metres(n.rangeM)} is too near for this grid: even refocused, the beam spreads so far that the rim would be blurred or lost. Take a larger grid, or a range of at least ${metres(n.minRangeM)}.`,
  "plan-source-resolved": (n: Record<"sourceArcsec" | "baselineM" | "visibility" | "maxBaselineM", number>): string =>
    `A source of ${n.sourceArcsec}″ would be resolved: a baseline of ${metres(n.baselineM)} sees ${(100 * n.visibility).toFixed(0)} % of its flux. ${
      n.baselineM > n.maxBaselineM
        ? `That reaches the first null of its visibility, which can put a dark band across the map. Use a smaller source${n.maxBaselineM > 0 ? `, or baselines under ${metres(n.maxBaselineM)}` : ""}.`
        : "That costs signal, and does no other harm."
    }`,

  "surface-elevation-unknown": (_: object): string =>
    "No map's elevation is known, so nor is the elevation at which this surface holds. Gravity changes it: reduce the runs again with their elevation.",
  "surface-elevations-missing": (_: object): string =>
    "Some of the maps have no elevation, and are taken to be at that of the others.",
  "surface-extrapolated": (n: Elevations & { wantedDeg: number }): string =>
    `The surface at ${degrees(n.wantedDeg)} is an extrapolation: the maps are from ${span(n)}. Make a map near that elevation before setting the panels for it.`,
  "gravity-not-fitted": (n: Elevations & { wantedDeg: number }): string =>
    `This is the surface at ${span(n)}, and not at ${degrees(n.wantedDeg)}. The maps are all at one elevation, so gravity cannot be fitted, and to use it there is an extrapolation. Make a map at another elevation.`,
  "gravity-from-earlier": ({ maps }: { maps: number }): string =>
    `The maps since the panel work are at one elevation, so the change with elevation comes from ${maps} maps made before it.`,
  "gravity-slope-only": (n: Elevations): string =>
    `The maps, from ${span(n)}, give only gravity's slope with elevation. Its curvature needs three elevations that span 25°.`,
  "maps-smoothed": ({ resolutionM }: { resolutionM: number }): string =>
    `The finer maps are smoothed to the coarsest one's ${metres(resolutionM)}. Leave that out to keep their detail.`,
  "maps-disagree": (n: { ratio: number; runId: string | null }): string =>
    `${n.runId ? `Run ${n.runId} differs from the other maps` : "The maps differ"} by ${n.ratio.toFixed(1)} times what noise explains. Sunshine or temperature may have changed the dish, or panel work may have gone unrecorded.`,

  "work-elevations-differ": (n: { beforeDeg: number; afterDeg: number }): string =>
    `The maps are from ${degrees(n.beforeDeg)} before the work and ${degrees(n.afterDeg)} after it, so gravity may pass for moves. Scan again at ${degrees(n.beforeDeg)} to be sure.`,
  "work-reversed": (_: object): string =>
    "Most panels went the wrong way. Check which way the crew turned to raise a panel, and the sign of the maps' phase, before any more work.",
};
