/** A small dish of 36 panels, which a quick scan resolves. */
export const PANELLED_DISH = {
  name: "Panelled",
  diameterM: 6,
  focalLengthM: 2.5,
  secondaryDiameterM: 0.4,
  axisToApertureM: 1,
  magnification: 15,
  struts: { anglesDeg: [], widthM: 0 },
  panels: { ringEdgesM: [0.2, 1.2, 2.1, 3], panelsPerRing: [6, 12, 18], screwInsetM: 0.15 },
};

/** A scan of it with about 5 µm of noise in the map. */
export const PANELLED_SCAN = {
  telescope: "Test",
  dish: PANELLED_DISH,
  gridSize: 33,
  frequenciesGHz: [95],
  references: [1],
  thermalNoise: 0.0007,
  decimals: 6,
  elevationDeg: 45,
  surfaceSeed: 1,
};
