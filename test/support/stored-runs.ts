/** The injected truth of the runs in each test/fixtures/store-vN.tar.gz. */
export const STORED_TRUTHS = {
  posted: {
    label: "posted",
    observedAt: "2029-01-02",
    gridSize: 17,
    secondaryOffsetMm: { x: 0.6, y: -0.4, z: 0.8 },
    bumps: [{ xM: 2.5, yM: -1.5, heightUm: 150, sizeM: 1.5 }],
  },
  copied: { label: "copied", secondaryOffsetMm: { x: 0, y: 0, z: -0.3 } },
  panels: {
    label: "panels",
    dish: "sma",
    gridSize: 25,
    frequenciesGHz: [230],
    references: [1],
    secondaryOffsetMm: { x: 0, y: 0, z: 0.2 },
    panelScrewsUm: { "2-3": [60, 60, 60, 60] },
  },
  unfinished: { label: "unfinished", antenna: 4, secondaryOffsetMm: { x: 0, y: 0, z: 0.5 } },
};

/**
 * The true z of the simulated runs that release 0.1 left half done in test/fixtures/store-v1-unfinished.tar.gz, by label.
 * It also holds two finished runs: "near field", a perfect SMA dish at 202 m, and "doubted", which is too noisy to trust.
 */
export const UNFINISHED_Z_MM = {
  "being copied": -0.7,
  "windows done": 0.6,
  "tasks written": -0.5,
  "not ingested": 0.4,
  waiting: -0.3,
};

/**
 * The true z of the two simulated runs of SMA antenna 3 that release 0.1 reduced, and trusted, in
 * test/fixtures/store-v1-near-field.tar.gz. The later one, "near", is of a transmitter at 202 m, with panel 2-3 60 µm high.
 */
export const NEAR_FIELD_Z_MM = { far: 0, near: -0.5 };
