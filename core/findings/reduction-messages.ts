type Names = (number | string)[];

export const EXCLUSION_REASONS = {
  options: "the options exclude it",
  dead: "its data are dead (zero or flagged at the visits to the source, or throughout)",
  incoherent: "the phase of its central pointings is random",
  "opposite-sign": "its phases have the opposite sign to the others'",
  outlier: "its beam differs from the others' far more than theirs do",
} as const;

export type ExclusionCause = keyof typeof EXCLUSION_REASONS;

/** What each kind of systematic error is, as far as the data tell, and what to do about it. */
const SYSTEMATIC_SOURCES = {
  gaps: "samples that are missing, flagged or too far apart. Scan again, with no gaps wider than λ/D",
  "gain-steps":
    "a step in the gain at an unknown time between two visits. Visit the source on both sides of any change of gain",
  "beyond-rim":
    "data that put field beyond the rim, where there can be none. The data do not tell why. Look in the picture of the scan's path for a bad stretch to flag, or scan again",
  nonlinear: "a gain that changes with the signal's strength. Attenuate the signal, and scan again",
  windows: "windows that disagree. List those that are wrong in excludeWindows",
  "second-source": "a second source in the beam. Screen it off, or scan with the source in another direction",
  fringes:
    "equal fringes in the amplitude and the phase, which no surface makes. The data do not tell why. Look for a reflection or interference, and scan again",
} as const;

export type SystematicSource = keyof typeof SYSTEMATIC_SOURCES;

const gain = (n: { gainDb: number; phaseDeg: number }): string =>
  `${n.gainDb.toFixed(1)} dB and ${n.phaseDeg.toFixed(0)}°`;
const percent = (fraction: number): string =>
  `${(100 * fraction).toFixed(fraction < 0.001 ? 2 : fraction < 0.01 ? 1 : 0)} %`;
const references = (names: Names): string => `reference${names.length > 1 ? "s" : ""} ${names.join(", ")}`;
const sentence = (text: string): string => `${text.replace(/\.$/, "")}.`;

const rimTest = ({ chiSquare }: { chiSquare: number }): string =>
  `(χ² of ${chiSquare.toFixed(0)} for the rim's 4 parameters)`;

/** The words for each finding about the scan and its reduction, by its code. */
export const REDUCTION_MESSAGES = {
  // Where the samples lie
  "step-too-coarse": (n: { stepArcmin: number; beamArcmin: number; diameterM: number; dish: string }): string =>
    `The step of ${n.stepArcmin.toPrecision(3)}′ is too coarse for a ${n.diameterM} m dish (${n.dish}): it is over λ/D, ${n.beamArcmin.toPrecision(3)}′, so the rim folds back into the map. Check the dish and the frequencies, and set offsets to "mount" if the azimuth offsets lack cos(elevation).`,
  "scan-lopsided": (n: { axis: string; nearArcmin: number; farArcmin: number }): string =>
    `The scan is lopsided in ${n.axis}, as if it stopped early: it reaches ${n.nearArcmin.toPrecision(3)}′ on one side and ${n.farArcmin.toPrecision(3)}′ on the other. The far side is cut back, so the map is coarser.`,
  "points-missing": (n: { count: number; nearPeak: number; errorFraction: number }): string =>
    `${n.count === 1 ? "1 point is missing" : `${n.count} points are missing`} or flagged, ${n.nearPeak || "none"} near the peak. Gaps are solved for, which leaves an error of about ${percent(n.errorFraction)} in the field.`,
  "scan-undersampled": (n: { errorFraction: number; beamArcmin: number }): string =>
    `The usable samples lie too far apart in places, which leaves an error of about ${percent(n.errorFraction)} in the field. Check the dish and the frequency, and keep the scan's rows or arms within λ/D, ${n.beamArcmin.toPrecision(3)}′, of each other.`,
  "few-elements": (n: { elements: number }): string =>
    `The map has only ${n.elements.toFixed(0)} resolution elements across the dish, few for telling focus from edge effects. Scan further out.`,
  "wavefront-steep": (n: { slopeFraction: number }): string =>
    `The wavefront is so steep at the rim that it points ${percent(n.slopeFraction)} of the way to the edge of the scan, which distorts the map there. Refocus, or scan further out.`,

  // What the samples hold
  "wild-samples": (n: { count: number; lines: number[]; dazArcmin: number[]; delArcmin: number[] }): string => {
    const places = n.lines.map(
      (line, k) => `(${n.dazArcmin[k].toFixed(2)}, ${n.delArcmin[k].toFixed(2)}) in line ${line}`,
    );
    const others = n.count > places.length ? `, and at ${n.count - places.length} other places,` : "";
    return `The data at (daz, del) = ${places.join(", ")}${others} do not fit the rest, and are flagged. The picture of the scan's path shows them all, at l = daz and m = −del.`;
  },
  "silent-samples": (n: { count: number; line: number }): string =>
    `${n.count} integrations, from line ${n.line} on, hold only noise where the other side of the beam has signal, and are flagged. The receiver may have lost lock.`,
  "unsettled-samples": (n: { count: number }): string =>
    `The first integrations of each pointing, ${n.count} in all, differ from its last, and are flagged. The dish may still have been moving.`,
  "flagging-unfinished": (_: Record<string, never>): string =>
    "Many samples do not fit the rest, and flagging them does not make the others fit, so none is flagged. The fault is one of the whole scan, or of the dish's description. Check dish and the frequencies, and flag any bad stretch by hand.",
  "flags-unmatched": (n: { entries: number[] }): string =>
    `No sample in use is named by ${n.entries.length > 1 ? "entries" : "entry"} ${n.entries.join(", ")} of the flags set by hand. Check the lines, times, windows and references against the picture of the scan's path.`,
  "row-gains": (n: { lines: number[]; gainDb: number; phaseDeg: number }): string =>
    `The scan's ${n.lines.length > 1 ? "rows from lines" : "row from line"} ${n.lines.join(", ")} did not fit the rest: the gain was off${n.lines.length > 1 ? ", in the worst" : ""} by ${gain(n)}. That is fitted and removed.`,
  "gain-range": (n: { amplitude: number; gainDb: number; phaseDeg: number }): string =>
    `Above ${percent(n.amplitude)} of the peak the gain differs by ${gain(n)}, as when a receiver switches range. That is fitted and removed.`,
  "cross-talk": (n: { levelDb: number }): string =>
    `The beam holds a constant at ${n.levelDb.toFixed(0)} dB, as when the reference leaks into the signal. That is fitted and removed.`,
  "second-source": (n: { offsetArcmin: number[]; errorUm: number }): string =>
    `The beam has a lone peak at (l, m) = (${n.offsetArcmin.map((at) => `${at.toPrecision(3)}′`).join(", ")}), as from a reflection or another source. It puts equal fringes in the amplitude and the phase, and ${n.errorUm.toFixed(0)} µm of error in the map.`,
  "no-phase": (n: { negativeFraction: number }): string =>
    `The data hold no phase: only ${percent(n.negativeFraction)} of the samples are opposite in sign to the peak, where sidelobes make it about half. A map of power or amplitude alone cannot give the surface. Check the phase column and its unit.`,
  "receiver-nonlinear": (n: { lowFraction: number; sigma: number }): string =>
    n.lowFraction > 0
      ? `The beam's peak reads ${percent(n.lowFraction)} ± ${percent(n.sigma)} too low for its sidelobes, as when a receiver compresses. That exaggerates every error. Attenuate the signal, or correct the amplitudes.`
      : `The beam's peak reads ${percent(-n.lowFraction)} ± ${percent(n.sigma)} too high for its sidelobes. The amplitudes may be powers, or the dish larger than the one chosen.`,
  "field-beyond-rim": (n: { errorFraction: number; diameterM: number; dish: string }): string =>
    `There is signal outside the ${n.diameterM} m aperture, as much as gain errors of ${percent(n.errorFraction)} would put there. The dish may be larger than the one chosen (${n.dish}), the scan may hold bad samples, or mag may be a power and not an amplitude.`,
  "pointing-jitter": (n: { jitterArcmin: number; beamFraction: number }): string =>
    `The pointing seems to stray from the recorded positions by ${n.jitterArcmin.toPrecision(2)}′, ${percent(n.beamFraction)} of a beam, as in wind. Record the encoders' positions if you can.`,
  "weak-signal": (n: { mapNoiseUm: number }): string =>
    `The signal is weak: the map's noise is ${n.mapNoiseUm.toFixed(0)} µm.`,

  // Calibration
  "no-visits": (_: Record<string, never>): string =>
    "The scan has no repeated central pointings, so gain drift is not calibrated.",
  "phase-unsteady": (n: { scatterDeg: number }): string =>
    `The phase is unsteady: the central pointings scatter by ${n.scatterDeg.toFixed(0)}° faster than calibration can follow.`,
  "gain-jump": (n: { references: Names; count: number }): string =>
    `The gain steps ${n.count === 1 ? "once" : `${n.count} times`} for ${references(n.references)}. The steps are measured at the visits to the source, and removed.`,
  "reference-partial": (n: { references: Names }): string =>
    `Part of the scan is missing or dead for ${references(n.references)}. The good part is used.`,
  "reference-excluded": (n: { reference: number | string; cause: ExclusionCause; windows: number[] }): string =>
    `Reference ${n.reference} is left out${n.windows.length ? ` of window ${n.windows.join(", ")}` : ""}: ${EXCLUSION_REASONS[n.cause]}.`,
  "reference-unknown": (n: { key: string; references: Names }): string =>
    `${n.key} lists ${n.references.join(", ")}, but the data have no such reference.`,
  "references-opposite-sign": (n: { references: Names }): string =>
    `The references disagree about the sign of the phase: it is reversed for ${n.references.join(", ")}, or for all the others. The data cannot tell which are right. Conjugate the baselines that are wrong, or list them in excludeReferences.`,
  "references-disagree": (n: { gainError: number; explained: number }): string =>
    `The references disagree about the main beam by ${percent(n.gainError)}, and their central pointings explain ${percent(n.explained)} at most. The source may be resolved, or the baselines' phases may differ in sign.`,

  // Windows
  "window-lost": (n: { window: number; reason: string }): string => `Window ${n.window} is lost: ${sentence(n.reason)}`,
  "window-noisy": (n: { window: number; noiseRatio: number }): string =>
    `Window ${n.window} is noisy: ${n.noiseRatio.toFixed(1)} times the usual noise. It is given less weight.`,
  "windows-differ": (n: { windows: number[]; noiseRatio: number }): string =>
    `Window${n.windows.length > 1 ? "s" : ""} ${n.windows.join(", ")}: The map differs from the other windows' by ${n.noiseRatio.toFixed(0)} times the noise. That lowers its weight, and adds to the uncertainties. Check the frequencies, and that the files belong together.`,
  "windows-opposite-sign": (n: { windows: number[] }): string =>
    `The windows disagree about the sign of the phase: it is reversed for window${n.windows.length > 1 ? "s" : ""} ${n.windows.join(", ")}, or for all the others. The data cannot tell which are right, but a known move of the mirror can. Negate the phases in the files that are wrong, or list those windows in excludeWindows.`,

  // The test of fit
  "focus-uncertain": (n: { source: SystematicSource; axis: string; errorMm: number; mapUm: number }): string =>
    `Systematic errors leave ${n.axis} uncertain by ${n.errorMm.toFixed(2)} mm, and the map by ${n.mapUm.toFixed(0)} µm. They come mostly from ${SYSTEMATIC_SOURCES[n.source]}.`,
  "surface-uncertain": (n: { source: SystematicSource; mapUm: number; surfaceUm: number }): string =>
    `The map has ${n.mapUm.toFixed(0)} µm of systematic error, beside the surface's own ${n.surfaceUm.toFixed(0)} µm, so turning screws by it could do harm. It comes mostly from ${SYSTEMATIC_SOURCES[n.source]}.`,

  // The dish
  "aperture-size": (n: { apparentM: number; diameterM: number; dish: string; chiSquare: number }): string =>
    `The aperture looks ${n.apparentM > n.diameterM ? "larger" : "smaller"} than ${n.diameterM} m (${n.dish}): it is ${n.apparentM.toPrecision(3)} m across in the map ${rimTest(n)}. Check dish, the frequencies and the offsets' scale.`,
  "aperture-oval": (n: {
    widthM: number;
    heightM: number;
    elevationDeg: number | null;
    isHeightWrong: boolean;
    chiSquare: number;
  }): string =>
    `The aperture is oval: ${n.widthM.toPrecision(3)} m wide and ${n.heightM.toPrecision(3)} m high ${rimTest(n)}. ${
      n.isHeightWrong
        ? "Its height is not the dish's, which no factor of cos(elevation) explains. Check dish, and the scale of both offsets."
        : n.elevationDeg === null
          ? "The azimuth offsets may have been multiplied by cos(elevation) twice. Check offsets and the offsets' units."
          : `Azimuth offsets that lack the factor cos(elevation) would do that at about ${n.elevationDeg.toFixed(0)}°. If so, set offsets to "mount", and give elevationDeg.`
    }`,
  "aperture-off-centre": (n: { xM: number; yM: number; chiSquare: number }): string =>
    `The rim is off centre in the map, by ${n.xM.toFixed(2)} m in x and ${n.yM.toFixed(2)} m in y ${rimTest(n)}, and every panel is displaced with it. The phases refer to a point that far from the aperture's centre, as they do when a reference horn rides beside the axis, or the dish turns about such a point. Take that slope out of the phases, or check the origin of the dish's outline.`,
  "aperture-dark": (n: { darkFraction: number; diameterM: number; dish: string }): string =>
    `${percent(n.darkFraction)} of the ${n.diameterM} m aperture is dark and was masked. The dish may be smaller than the one chosen (${n.dish}), or the feed far off.`,
  "source-resolved": (n: { darkFraction: number }): string =>
    `A dark band covers ${percent(n.darkFraction)} of the dish. A resolved source makes one where its visibility passes through a null, and turns the phase beyond it by half a turn. Use a smaller source, or list the baselines near the null in excludeReferences. If the source is small, the feed is far off.`,
  "struts-misplaced": (n: { foundDeg: number[]; describedDeg: number[]; settings: string[] }): string =>
    `The struts' shadows lie at ${n.foundDeg.map((angle) => `${angle.toFixed(0)}°`).join(", ")}, but the dish's description has them at ${n.describedDeg.map((angle) => `${angle}°`).join(", ")}. ${
      n.settings.length
        ? `The map seems to be mirrored or turned: changing ${n.settings.join(" or ")} would put them right. A known move of the mirror tells which.`
        : "The map may be turned, or the two offsets swapped. Check the columns, and dish.struts."
    }`,
  "shadow-bright": (n: { amplitudeRatio: number }): string =>
    `The central shadow is not dark in the data: it is ${n.amplitudeRatio.toFixed(1)} times as bright as the dish beside it. It is masked in the fit all the same.`,
  "illumination-unfitted": (_: Record<string, never>): string =>
    "The amplitude does not follow a tapered feed pattern, so no illumination is fitted.",
  "diffraction-assumed": (n: { secondaryDiameterM: number; conic: string }): string =>
    `The diffraction ripple of ${n.conic} ${n.secondaryDiameterM} m across was removed, which shifts z. If the secondary is shaped or of another size, set removeDiffraction to false.`,
  "diffraction-left": (n: { frequencyGHz: number; isRound?: boolean }): string =>
    `The secondary's diffraction ripple was left in the map, because it is unknown for mirrors that are shaped or offset. At ${n.frequencyGHz.toPrecision(3)} GHz it can show as rings and shift z. Set removeDiffraction ${n.isRound === false ? "" : "to true to remove a round conic mirror's, or "}to false to accept this.`,

  // The wavefront
  "source-nearby": (n: { rangeM: number; explainedFraction: number; statedRangeM: number | null }): string =>
    `The wavefront is curved as from a source ${n.rangeM.toPrecision(2)} m away: that explains ${percent(n.explainedFraction)} of what the focus fit leaves. ${
      n.statedRangeM === null
        ? "If the source was a transmitter, give transmitter.rangeM and transmitter.refocusMm."
        : `Check transmitter.rangeM, which is taken as ${n.statedRangeM}.`
    }`,
  "refocus-doubtful": (n: { axis?: string; offsetMm: number; neededMm: number; refocusMm: number }): string =>
    `${n.axis ?? "z"} is ${n.offsetMm.toFixed(1)} mm, more than half the refocus that this range needs (about ${n.neededMm.toFixed(1)} mm). Check transmitter.${n.axis === "y" ? "refocusYMm" : "refocusMm"}, which is taken as ${n.refocusMm}: it is how far the mirror was moved ${n.axis === "y" ? "along +y" : "out"} for the scan.`,
  "offset-reversed": (n: { rmsUm: number; mirroredRmsUm: number }): string =>
    `The focus fits better with the feed arm on the other side of the dish: it leaves ${n.mirroredRmsUm.toFixed(1)} µm, against ${n.rmsUm.toFixed(1)} µm. Check the sign of dish.apertureOffsetM. If it is right, the map is upside down: compare two scans about a known move in z, and change conjugate if z is reversed, or else flipElevation.`,
  "phase-jumps": (n: { areaFraction: number }): string =>
    `The phase jumps by over half a turn between neighbouring pixels in ${percent(n.areaFraction)} of the map. Where it has wrapped, the surface is wrong by half a wavelength.`,
  "phase-ambiguous": (n: {
    count: number;
    xM: number;
    yM: number;
    areaFraction: number;
    ambiguityUm: number;
  }): string =>
    `The phase may have wrapped in ${n.count === 1 ? "a patch" : `${n.count} patches, the largest`} at (${n.xM.toFixed(1)}, ${n.yM.toFixed(1)}) m. The height there is ambiguous by ${n.ambiguityUm.toFixed(0)} µm, so high may be low. Two frequencies some 10 % apart would tell.`,
  "phase-unwrapped": (n: { count: number; xM: number; yM: number; heightUm: number }): string =>
    `The phase had wrapped in ${n.count === 1 ? "a patch" : `${n.count} patches, the largest`} at (${n.xM.toFixed(1)}, ${n.yM.toFixed(1)}) m. The windows' frequencies show it to be ${Math.abs(n.heightUm).toFixed(0)} µm ${n.heightUm > 0 ? "high" : "low"}.`,
};
