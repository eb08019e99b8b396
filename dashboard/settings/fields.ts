// What run.json can say, as the form shows it.

export interface Field {
  /** The key in run.json, with dots between the levels. */
  key: string;
  label: string;
  /** By default a number. A list is split at commas and spaces, and `words` at commas only. */
  kind?: "text" | "list" | "words" | "pairs";
  /** Makes it a menu, whose empty choice is `hint`. */
  choices?: [value: string | boolean, text: string][];
  hint?: string;
}

export interface FieldGroup {
  title: string;
  about: string;
  /** Shown below the fields. */
  help?: string;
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

export const DISH_FIELDS: Field[] = [
  { key: "dish.name", label: "Name", kind: "text" },
  { key: "dish.diameterM", label: "Diameter (m)" },
  { key: "dish.focalLengthM", label: "Primary’s focal length (m)" },
  { key: "dish.secondaryDiameterM", label: "Central blockage (m)" },
  { key: "dish.axisToApertureM", label: "Elevation axis to dish (m)" },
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
  { key: "dish.struts.anglesDeg", label: "Strut angles, +x toward +y (°)", kind: "list", hint: "As in 45, 135, 225" },
  { key: "dish.struts.widthM", label: "Strut shadows’ width (m)" },
  { key: "dish.struts.widening", label: "Wider from radius: width (m)", kind: "pairs", hint: "As in 7.4: 1.2, 9: 1.4" },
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
  {
    key: "dish.panels.siteNames",
    label: "The site’s panel names",
    hint: "None",
    choices: [
      ["sector", "By sector, as in 7-42"],
      ["ring-letter", "By ring letter, as in a_1"],
    ],
  },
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
      { key: "source.azimuthDeg", label: "Fixed source’s azimuth (°)" },
      { key: "source.elevationDeg", label: "Fixed source’s elevation (°)" },
    ],
  },
  {
    title: "Transmitter",
    about: "For a source on a tower. Leave it empty for one in the sky.",
    fields: [
      { key: "transmitter.rangeM", label: "Range (m)" },
      { key: "transmitter.rangeUncertaintyM", label: "Range’s uncertainty (m)", hint: "Default: 0.1 %" },
      { key: "transmitter.refocusMm", label: "Refocus, outward (mm)", hint: "Default: 0" },
    ],
  },
  {
    title: "Mirror position",
    about: "Where the control system had the secondary or feed during the scan. It gives the best position.",
    fields: [
      { key: "secondaryPositionMm.x", label: "Position x (mm)", hint: "+ is right, from the front" },
      { key: "secondaryPositionMm.y", label: "Position y (mm)", hint: "+ is up" },
      { key: "secondaryPositionMm.z", label: "Position z (mm)", hint: "+ is away from the primary" },
    ],
  },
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
    title: "Method",
    about: "The corrections that are made, and the part of the dish that is fitted.",
    fields: [
      yesOrNo("selfCalibrate", "Self-calibrate the atmosphere", "Where it helps"),
      yesOrNo("removeDiffraction", "Remove the secondary’s ripple"),
      { key: "fitRegion.innerRadiusM", label: "Inner radius (m)", hint: "Automatic" },
      { key: "fitRegion.outerRadiusM", label: "Outer radius (m)", hint: "Automatic" },
      { key: "fitRegion.strutWidthM", label: "Masked along struts (m)", hint: "Automatic" },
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

export const ANTENNAS_GROUP: FieldGroup = {
  title: "Telescope and antennas",
  about: "Runs of one telescope and antenna share a history.",
  fields: [
    { key: "telescope", label: "Telescope", kind: "text" },
    { key: "antenna", label: "Antenna under test", kind: "text", hint: "If the files do not say" },
    { key: "excludeAntennas", label: "Antennas to leave out", kind: "list" },
  ],
};

export const DETAILS_GROUP: FieldGroup = {
  title: "Label and date",
  about: "These can be corrected after the upload too.",
  fields: [
    { key: "label", label: "Label", kind: "text" },
    { key: "observedAt", label: "Observed (UTC)", kind: "text", hint: "YYYY-MM-DD hh:mm" },
    { key: "notes", label: "Notes", kind: "text" },
  ],
};
