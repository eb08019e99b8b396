// What run.json can say, in the words that a page uses for it.
import type { Field } from "./field.ts";

export interface FieldGroup {
  title: string;
  about: string;
  /** Shown below the fields. */
  help?: string;
  /** Keys that are too long for a field, and have a control of their own. */
  lists?: string[];
  fields: Field[];
}

const yesOrNo = (key: string, label: string, hint = "Default"): Field => ({
  key,
  label,
  hint,
  choices: [
    [true, "Yes"],
    [false, "No"],
  ],
});

const fitRegionFields = (key: string): Field[] => [
  { key: `${key}.innerRadiusM`, label: "Inner radius (m)", hint: "Automatic" },
  { key: `${key}.outerRadiusM`, label: "Outer radius (m)", hint: "Automatic" },
  { key: `${key}.strutWidthM`, label: "Masked along struts (m)", hint: "Automatic" },
];

const actuatorsGroup = (key: string, title: string, about: string): FieldGroup => ({
  title,
  about,
  help: "Their axes are the dish’s, turned right-handedly about x, then y, then z. A pivot, measured from the prime focus, says that the mirror tilts and does not slide.",
  fields: [
    ...[..."xyz"].map((axis) => ({
      key: `${key}.turnDeg.${axis}`,
      label: `Turned about ${axis} (°)`,
      hint: "Default: 0",
    })),
    ...[..."xyz"].map((axis) => ({
      key: `${key}.pivotM.${axis}`,
      label: `Pivot’s ${axis} (m)`,
      required: axis === "z",
    })),
  ],
});

export const DISH_FIELDS: Field[] = [
  { key: "dish.name", label: "Dish’s name", kind: "text", required: true },
  { key: "dish.diameterM", label: "Diameter (m)", required: true },
  { key: "dish.focalLengthM", label: "Primary’s focal length (m)", required: true },
  { key: "dish.secondaryDiameterM", label: "Central blockage (m)", required: true },
  { key: "dish.axisToApertureM", label: "Elevation axis to dish (m)", required: true },
  {
    key: "dish.optics",
    label: "Optics",
    hint: "Default: Cassegrain",
    choices: [
      ["cassegrain", "Cassegrain"],
      ["gregorian", "Gregorian"],
      ["prime-focus", "Prime focus"],
    ],
  },
  { key: "dish.magnification", label: "Magnification", hint: "Optional" },
  yesOrNo("dish.shaped", "Shaped mirrors", "Default: no"),
];

export const PANELS_GROUP: FieldGroup = {
  title: "Panels",
  about: "In rings, or listed in a file.",
  lists: ["dish.panels.list"],
  fields: [
    { key: "dish.panels.ringEdgesM", label: "Panel rings’ edges (m)", kind: "list", hint: "From the inside out" },
    { key: "dish.panels.panelsPerRing", label: "Panels in each ring", kind: "list", hint: "From the inside out" },
    { key: "dish.panels.firstEdgeDeg", label: "Where panel 1 begins (°)", hint: "Default: 90, the top" },
    yesOrNo("dish.panels.clockwise", "Numbered clockwise", "Default: yes"),
    { key: "dish.panels.screwInsetM", label: "Screws’ inset (m)", hint: "Default: 0" },
    {
      key: "dish.panels.screws",
      label: "Screws",
      hint: "Default: corners",
      choices: [
        ["corners", "Four corners"],
        ["corners-and-centre", "Four corners and the centre"],
        ["two-inner", "Two inner, one outer"],
        ["two-outer", "Two outer, one inner"],
      ],
    },
    { key: "dish.panels.pitchMm", label: "Screws’ pitch (mm a turn)", hint: "Optional" },
    { key: "dish.panels.stepsPerTurn", label: "Wrench’s steps in a turn", hint: "Default: 12" },
    {
      key: "dish.panels.raisingTurn",
      label: "A panel is raised by turning",
      hint: "Not known",
      choices: [
        ["clockwise", "Clockwise"],
        ["anticlockwise", "Anticlockwise"],
      ],
    },
    {
      key: "dish.panels.siteNames",
      label: "The site’s panel names",
      hint: "None",
      choices: [
        ["sector", "By sector, as in 7-42"],
        ["ring-letter", "By ring letter, as in a_1"],
      ],
    },
  ],
};

export const DISH_GROUPS: FieldGroup[] = [
  {
    title: "Offset optics and rim",
    about: "For a dish that is not round, or not centred on its axis.",
    help: "The offset is that of the aperture’s centre from the parent paraboloid’s axis. Points are from the aperture’s centre, seen from the front.",
    fields: [
      { key: "dish.apertureOffsetM", label: "Aperture’s offset (m)", hint: "+ if the feed arm is below" },
      { key: "dish.secondary.eccentricity", label: "Secondary’s eccentricity", required: true },
      { key: "dish.secondary.interfocalDistanceM", label: "Feed to prime focus (m)", required: true },
      { key: "dish.secondary.axisTiltDeg", label: "Tilt of the secondary’s axis (°)", required: true },
      { key: "dish.rimM", label: "Rim’s points, x: y (m)", kind: "pairs", hint: "As in 6: 0, 0: 7, -6: 0, 0: -7" },
    ],
  },
  {
    title: "Struts",
    about: "Their shadows are left out of the fit.",
    fields: [
      {
        key: "dish.struts.anglesDeg",
        label: "Strut angles, +x toward +y (°)",
        kind: "list",
        hint: "As in 45, 135, 225",
        required: true,
      },
      { key: "dish.struts.widthM", label: "Strut shadows’ width (m)", required: true },
      {
        key: "dish.struts.widening",
        label: "Wider from radius: width (m)",
        kind: "pairs",
        pair: ["fromRadiusM", "widthM"],
        hint: "As in 7.4: 1.2, 9: 1.4",
      },
    ],
  },
  PANELS_GROUP,
  {
    title: "Dish’s fit region",
    about: "It holds unless “Method” gives another.",
    fields: fitRegionFields("dish.fitRegion"),
  },
  actuatorsGroup("dish.actuators", "Dish’s actuators", "How this dish’s secondary or feed is moved."),
];

/** These can differ from antenna to antenna, as can the dish. */
export const OPTION_GROUPS: FieldGroup[] = [
  {
    title: "Files",
    about: "Whatever the files do not say about themselves.",
    help: "Columns can be time, date, ant, daz, del, l, m, az, el, source_az, source_el, mag, pha, re, im, flag, weight, pol and freq. A unit goes in brackets, as in “pha (rad)”, and “-” skips a column.",
    fields: [
      { key: "frequencyGHz", label: "Frequency (GHz)" },
      { key: "stepArcmin", label: "Grid step (arcmin)" },
      { key: "columns", label: "Columns, in order", kind: "words", hint: "As in time, az, el, mag, pha" },
      {
        key: "offsets",
        label: "Azimuth offsets are",
        hint: "Default",
        choices: [
          ["sky", "Angles on the sky"],
          ["azel", "The mount’s move × cos el"],
          ["mount", "The mount’s own move"],
        ],
      },
      { key: "elevationDeg", label: "Mean elevation (°)" },
      { key: "source.azimuthDeg", label: "Fixed source’s azimuth (°)", required: true },
      { key: "source.elevationDeg", label: "Fixed source’s elevation (°)", required: true },
    ],
  },
  {
    title: "Transmitter",
    about: "For a source on a tower. Leave it empty for one in the sky.",
    fields: [
      { key: "transmitter.rangeM", label: "Range (m)", required: true },
      { key: "transmitter.rangeUncertaintyM", label: "Range’s uncertainty (m)", hint: "Default: 0.1 %" },
      { key: "transmitter.refocusMm", label: "Refocus, outward (mm)", hint: "Default: 0" },
      { key: "transmitter.refocusYMm", label: "Refocus along y (mm)", hint: "For an offset dish; default: 0" },
    ],
  },
  {
    title: "Mirror position",
    about:
      "Where the control system had the secondary or feed during the scan, along its actuators if they are described. It gives the best position.",
    fields: [
      { key: "secondaryPositionMm.x", label: "Position x (mm)", hint: "+ is right, from the front", required: true },
      { key: "secondaryPositionMm.y", label: "Position y (mm)", hint: "+ is up", required: true },
      { key: "secondaryPositionMm.z", label: "Position z (mm)", hint: "+ is away from the primary", required: true },
    ],
  },
  actuatorsGroup("actuators", "Actuators", "For moves along turned axes, or tilts. They win over the dish’s own."),
  {
    title: "Signs",
    about: "A wrong sign reverses the advice. Check it by scanning before and after a known move.",
    fields: [
      yesOrNo("conjugate", "Reverse the phase"),
      yesOrNo("flipAzimuth", "Reverse azimuth offsets"),
      yesOrNo("flipElevation", "Reverse elevation offsets"),
    ],
  },
  {
    title: "Science",
    about: "A move is advised by what it would gain at this frequency.",
    fields: [{ key: "scienceFrequencyGHz", label: "Science frequency (GHz)", hint: "Default: 230" }],
  },
  {
    title: "Flags by hand",
    about: "Samples to leave out, besides those that are flagged automatically.",
    help: "Each line names the samples that match all its parts, with semicolons between them: lines of the file, seconds since the scan’s first sample, windows and references.",
    fields: [
      {
        key: "flags",
        label: "Samples to leave out",
        kind: "flags",
        hint: "lines 120 to 140; windows 1, 2\nseconds 300 to 420; references ea05",
      },
    ],
  },
  {
    title: "Method",
    about: "The corrections that are made, and the part of the dish that is fitted.",
    fields: [
      yesOrNo("selfCalibrate", "Self-calibrate the atmosphere", "Where it helps"),
      yesOrNo("removeDiffraction", "Remove the secondary’s ripple"),
      ...fitRegionFields("fitRegion"),
    ],
  },
];

export const DATA_GROUP: FieldGroup = {
  title: "References and windows",
  about: "Numbers or names, with commas between them.",
  fields: [
    { key: "excludeReferences", label: "References to leave out", kind: "list" },
    { key: "keepReferences", label: "References to keep, even as outliers", kind: "list" },
    { key: "excludeWindows", label: "Windows to leave out", kind: "list" },
  ],
};

export const DATA_SET_GROUP: FieldGroup = {
  title: "Data set",
  about: "What to read of a MeasurementSet or a Miriad data set.",
  help: "Spectral windows and channels are counted from 0 in a MeasurementSet, and from 1 in Miriad.",
  fields: [
    { key: "onlyReferences", label: "References to read", kind: "list", hint: "All" },
    { key: "spectralWindows", label: "Spectral windows to read", kind: "list", hint: "All" },
    { key: "channels", label: "First and last channel", kind: "list", hint: "All" },
    { key: "scans", label: "Scans to read", kind: "list", hint: "All" },
    { key: "dataColumn", label: "Data column", kind: "text", hint: "CORRECTED_DATA, or else DATA" },
    { key: "map", label: "Only this map, from 1", hint: "All" },
  ],
};

export const ANTENNAS_GROUP: FieldGroup = {
  title: "Telescope and antennas",
  about: "Runs of one telescope start from its stored settings, and share a history.",
  fields: [
    { key: "telescope", label: "Telescope", kind: "text" },
    { key: "antenna", label: "Antenna under test", kind: "text", hint: "If the files do not say" },
    { key: "onlyAntennas", label: "Antennas to reduce", kind: "list", hint: "All" },
    { key: "excludeAntennas", label: "Antennas to leave out", kind: "list" },
  ],
};

export const DETAILS_GROUP: FieldGroup = {
  title: "Label and date",
  about: "These can be corrected after the upload too.",
  fields: [
    { key: "label", label: "Label", kind: "text" },
    { key: "observedAt", label: "Observed (UTC)", kind: "text", hint: "YYYY-MM-DD hh:mm" },
    { key: "notes", label: "Notes", kind: "paragraph" },
  ],
};

export const TELESCOPE_GROUP: FieldGroup = {
  title: "Every run",
  about: "What a run has unless it says otherwise.",
  fields: [...ANTENNAS_GROUP.fields, ...DETAILS_GROUP.fields].filter(
    ({ key }) => !["telescope", "observedAt"].includes(key),
  ),
};

export const SETTING_FIELDS: Field[] = [
  ...[...OPTION_GROUPS, DATA_GROUP, DATA_SET_GROUP, ANTENNAS_GROUP, DETAILS_GROUP, ...DISH_GROUPS].flatMap(
    ({ fields }) => fields,
  ),
  ...DISH_FIELDS,
];

/** The words for keys that have no one field. */
export const SETTING_TITLES: Field[] = Object.entries({
  dish: "Dish",
  "dish.secondary": "Secondary",
  "dish.struts": "Struts",
  "dish.panels": "Panels",
  "dish.panels.list": "Panel list",
  "dish.panels.list.outlineM": "Outline",
  "dish.panels.list.screwsM": "Screws",
  "dish.actuators": "Dish’s actuators",
  actuators: "Actuators",
  "actuators.pivotM": "Pivot",
  antennas: "Single antennas",
  fitRegion: "Fit region",
  secondaryPositionMm: "Mirror position",
  source: "Fixed source",
  transmitter: "Transmitter",
  madeAt: "Made at (UTC)",
}).map(([key, label]) => ({ key, label }));
