import type { BuiltInDish, Dish, PanelLayout } from "./schema.ts";

const ASTROHACK = "NRAO's astrohack (github.com/nrao/astrohack at 85ffe74)";
const ALMA_SOURCE = `${ASTROHACK}, which calls the ALMA figures preliminary`;
const OOF = "The OOF holography packages (github.com/bnikolic/oof, tcassanelli/pyoof and pinno/pyoof-srt)";

const ASSUMED = {
  noAxisOffset: "The elevation axis's offset is taken as 0.",
  axisOffset: "The source's elevation-axis offset is taken to reach the dish's mid-plane.",
  noStruts: "No struts are described, so their shadows are found in the amplitude map.",
  noStrutWidth:
    "The struts' width is not known, so it is taken from the amplitude map, where that shows their shadows.",
  shaped: "That the optics are shaped is not from the source. Their diffraction ripple is unknown.",
  offsetRipple: "The secondary's diffraction ripple is not removed.",
  almaScrews: "Four corner screws 0.01 m in from the edges, and one at the centre.",
};

const PLUS_DEG = [0, 90, 180, 270];
const CROSS_DEG = [45, 135, 225, 315];

const carma = (dish: Dish): BuiltInDish => ({
  id: dish.name.toLowerCase(),
  dish,
  source: "CARMA Memo 50, Table 8",
  assumed: ["The magnification is not known, so z reads up to 1 % high.", ASSUMED.noStruts],
});

const VLA: Dish = {
  name: "VLA",
  diameterM: 25,
  shaped: true,
  secondaryDiameterM: 3.966,
  focalLengthM: 8.8,
  axisToApertureM: 0,
  magnification: 13,
  panels: {
    ringEdgesM: [1.983, 3.683, 5.563, 7.391, 9.144, 10.87, 12.5],
    panelsPerRing: [12, 16, 24, 40, 40, 40],
    firstEdgeDeg: 90,
    clockwise: true,
    screwInsetM: 0.0635,
  },
};

const ALMA = { diameterM: 12, secondaryDiameterM: 0.75, focalLengthM: 4.8, magnification: 20 };
const ALMA_PANELS = { screws: "corners-and-centre", siteNames: "sector" } as const;
const VERTEX_PANELS: PanelLayout = {
  ringEdgesM: [0.375, 1.265, 1.861, 2.605, 3.221, 4.041, 4.781, 5.435, 6],
  panelsPerRing: [12, 12, 24, 24, 48, 48, 48, 48],
  ...ALMA_PANELS,
};

/** A released name keeps its geometry and mask, so a fuller description of the same dish has a name of its own. */
export const DISHES: readonly BuiltInDish[] = [
  carma({ name: "OVRO", diameterM: 10.4, secondaryDiameterM: 0.61, focalLengthM: 4.1233, axisToApertureM: 4 }),
  carma({ name: "BIMA", diameterM: 6.1, secondaryDiameterM: 0.61, focalLengthM: 2.5603, axisToApertureM: 2 }),
  carma({ name: "SZA", diameterM: 3.5, secondaryDiameterM: 0.35, focalLengthM: 1.225, axisToApertureM: 1 }),
  {
    id: "sma",
    dish: {
      name: "SMA",
      diameterM: 6,
      secondaryDiameterM: 0.35,
      focalLengthM: 2.52,
      axisToApertureM: 0,
      magnification: 33.63,
      struts: { anglesDeg: [37.5, 127.5, 217.5, 307.5], widthM: 0.1 },
      fitRegion: { innerRadiusM: 0.5, outerRadiusM: 2.875, strutWidthM: 0.25 },
      panels: {
        ringEdgesM: [0.175, 0.974, 1.679, 2.356, 3],
        panelsPerRing: [12, 12, 24, 24],
        firstEdgeDeg: -7.5,
        clockwise: false,
        screwInsetM: 0.05,
        siteNames: "ring-letter",
      },
    },
    source: "The Submillimeter Array's holography software (github.com/nimeshpatel/smaSoftware)",
    assumed: [
      "The axis delay is already removed, as it is in HOLIS's gridded files.",
      "Panel numbers rise anticlockwise, as seen from the front.",
    ],
  },
  {
    id: "vla",
    dish: VLA,
    source: ASTROHACK,
    assumed: [
      "The innermost panel edge stands for the central blockage.",
      ASSUMED.noAxisOffset,
      ASSUMED.shaped,
      `${ASSUMED.noStruts} "jvla" describes them.`,
    ],
  },
  {
    id: "jvla",
    telescope: "VLA",
    dish: {
      ...VLA,
      name: "JVLA",
      secondaryDiameterM: 4,
      struts: {
        anglesDeg: PLUS_DEG,
        widthM: 0.8,
        widening: [
          { fromRadiusM: 7.391, widthM: 1.2 },
          { fromRadiusM: 9.144, widthM: 1.4 },
          { fromRadiusM: 10.87, widthM: 1.8 },
        ],
      },
    },
    source: ASTROHACK,
    assumed: [ASSUMED.noAxisOffset, ASSUMED.shaped],
  },
  {
    id: "vlba",
    dish: {
      name: "VLBA",
      diameterM: 25,
      shaped: true,
      secondaryDiameterM: 3.352,
      focalLengthM: 8.75,
      axisToApertureM: 0,
      magnification: 13,
      struts: { anglesDeg: CROSS_DEG, widthM: 0 },
      panels: {
        ringEdgesM: [1.676, 3.518, 5.423, 7.277, 9.081, 10.808, 12.5],
        panelsPerRing: [20, 20, 40, 40, 40, 40],
        screwInsetM: 0.0635,
      },
    },
    source: ASTROHACK,
    assumed: [ASSUMED.noAxisOffset, ASSUMED.shaped, ASSUMED.noStrutWidth, "Panels are numbered as the VLA's."],
  },
  {
    id: "alma-da",
    dish: {
      name: "ALMA DA",
      ...ALMA,
      axisToApertureM: 2.18,
      struts: { anglesDeg: CROSS_DEG, widthM: 0 },
      panels: {
        ringEdgesM: [0.375, 1.50626, 2.63028, 3.7543, 4.87833, 6],
        panelsPerRing: [8, 16, 32, 32, 32],
        screwInsetM: 0.01,
        ...ALMA_PANELS,
      },
    },
    source: ALMA_SOURCE,
    assumed: [ASSUMED.axisOffset, ASSUMED.noStrutWidth, ASSUMED.almaScrews],
  },
  {
    id: "alma-dv",
    dish: { name: "ALMA DV", ...ALMA, axisToApertureM: 0, panels: VERTEX_PANELS },
    source: ALMA_SOURCE,
    assumed: [
      `The axis delay is already removed. "alma-vertex" has the source's offset of 2.18 m, and its struts.`,
      ASSUMED.noStruts,
      "Screws at the four corners and the centre.",
    ],
  },
  {
    id: "alma-vertex",
    telescope: "ALMA DV",
    dish: {
      name: "ALMA Vertex",
      ...ALMA,
      axisToApertureM: 2.18,
      struts: { anglesDeg: PLUS_DEG, widthM: 0 },
      panels: { ...VERTEX_PANELS, screwInsetM: 0.01 },
    },
    source: ALMA_SOURCE,
    assumed: [ASSUMED.axisOffset, ASSUMED.noStrutWidth, ASSUMED.almaScrews],
  },
  {
    id: "alma-pm",
    dish: {
      name: "ALMA PM",
      ...ALMA,
      axisToApertureM: 2.01,
      struts: { anglesDeg: PLUS_DEG, widthM: 0 },
      panels: {
        ringEdgesM: [0.375, 0.770582, 1.715753, 2.621734, 3.521014, 4.393722, 5.237261, 6],
        panelsPerRing: [5, 20, 20, 40, 40, 40, 40],
        screwInsetM: 0.01,
        ...ALMA_PANELS,
      },
    },
    source: ALMA_SOURCE,
    assumed: [
      ASSUMED.axisOffset,
      ASSUMED.noStrutWidth,
      ASSUMED.almaScrews,
      "Ring 1 has an edge at the top, as in the source, so its five panels lie 18° off the sectors that name them.",
    ],
  },
  {
    id: "glt",
    dish: {
      name: "GLT",
      ...ALMA,
      axisToApertureM: 2.18,
      panels: {
        ringEdgesM: [0.375, 1.265, 1.82, 2.605, 3.22, 4.04, 4.78, 5.435, 6],
        panelsPerRing: VERTEX_PANELS.panelsPerRing,
        screwInsetM: 0.05,
        screws: "corners-and-centre",
      },
    },
    source: "The Greenland Telescope's holography software (github.com/nimeshpatel/holographyReductionPython)",
    assumed: [
      `${ASSUMED.axisOffset} HOLIS's rgin.dat files need about -5.55 m in its place.`,
      "The four struts' angles are not known, so their shadows are found in the amplitude map.",
    ],
  },
  {
    id: "jcmt",
    dish: {
      name: "JCMT",
      diameterM: 15,
      secondaryDiameterM: 0.75,
      focalLengthM: 5.4,
      axisToApertureM: 0,
      magnification: 33.3,
    },
    source: OOF,
    assumed: [ASSUMED.noAxisOffset, ASSUMED.noStruts, "No panels: the places of their three adjusters are not known."],
  },
  {
    id: "effelsberg",
    dish: {
      name: "Effelsberg",
      diameterM: 100,
      optics: "gregorian",
      secondaryDiameterM: 6.5,
      focalLengthM: 30,
      axisToApertureM: 0,
      magnification: 12.913,
      struts: { anglesDeg: PLUS_DEG, widthM: 0 },
    },
    source: OOF,
    assumed: [ASSUMED.noAxisOffset, ASSUMED.noStrutWidth],
  },
  {
    id: "srt",
    dish: {
      name: "SRT",
      diameterM: 64.008,
      optics: "gregorian",
      shaped: true,
      secondaryDiameterM: 7.906,
      focalLengthM: 21.0236,
      axisToApertureM: 0,
      magnification: 7.123,
      struts: { anglesDeg: PLUS_DEG, widthM: 0 },
    },
    source: OOF,
    assumed: [ASSUMED.noAxisOffset, ASSUMED.shaped, ASSUMED.noStrutWidth],
  },
  {
    id: "meerkat",
    dish: {
      name: "MeerKAT",
      diameterM: 13.5,
      optics: "gregorian",
      secondaryDiameterM: 0,
      focalLengthM: 5.486,
      axisToApertureM: 0,
      apertureOffsetM: 6.75,
      secondary: { eccentricity: 0.2917, interfocalDistanceM: 1.424, axisTiltDeg: 45.47 },
    },
    source:
      "Derived from Granet's parameters in a public MATLAB dualReflector class: Ls 2.419 m, θe 48.89°, θ0 -63.20°",
    assumed: [
      "Unconfirmed: the figures are not from the observatory, and that the feed arm is below the dish is from no source.",
      "The rim is taken as a circle, as seen from the source. No panels are described.",
      ASSUMED.noAxisOffset,
      ASSUMED.offsetRipple,
    ],
  },
  {
    id: "gbt",
    dish: {
      name: "GBT",
      diameterM: 100,
      optics: "gregorian",
      secondaryDiameterM: 0,
      focalLengthM: 60,
      axisToApertureM: 0,
      apertureOffsetM: -54,
      secondary: { eccentricity: 0.528, interfocalDistanceM: 11, axisTiltDeg: 5.57 },
    },
    source: `${OOF}, and the GBT's manual`,
    assumed: [
      "Unconfirmed: the secondary's eccentricity, interfocal distance and tilt, and that the feed arm is above the dish. The eccentricity and tilt do give the source's effective focal length of 190 m.",
      "Its actuators' axes are turned by 36.7° about x, in a sense that is unconfirmed. So the advice is in the dish's axes until actuators.turnDeg.x is set.",
      "No panels are described.",
      ASSUMED.noAxisOffset,
      ASSUMED.offsetRipple,
    ],
  },
];
