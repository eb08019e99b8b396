import { reduceRun, simulateRun } from "../../../core/index.ts";

export const xyz = (x: number, y: number, z: number) => ({ x, y, z });

export const simulate = (truth) =>
  simulateRun({ gridSize: 17, frequenciesGHz: [95], references: [1], thermalNoise: 0.0002, ...truth });

/** The first antenna's reduction; throws if it failed. */
export function reduce(files, options = {}) {
  const [antenna] = reduceRun(files, options).antennas;
  if (antenna.status === "failed") throw new Error(antenna.error);
  return antenna;
}

export const measure = (truth) => reduce(simulate(truth));

/** The files of a system that writes this column with the other sign. */
export function negate(files, column: "daz" | "del" | "pha") {
  return files.map((file) => {
    if (!file.name.includes("window")) return file;
    const [header, ...rows] = Buffer.from(file.bytes).toString().trim().split("\n");
    const index = header.split(",").indexOf(column);
    const lines = rows.map((row) => row.split(",").map((cell, i) => (i === index ? -cell : cell)));
    return { name: file.name, bytes: Buffer.from(`${[header, ...lines].join("\n")}\n`) };
  });
}

/** What a scan with this offset says, good to 0.02 mm. */
export function scanAt(secondaryOffsetMm, more = {}) {
  const sigmaMm = xyz(0.02, 0.02, 0.02);
  const known = { uncertaintyMm: sigmaMm, repeatabilityMm: sigmaMm };
  return { runId: "run", trusted: true, elevationDeg: null, options: {}, secondaryOffsetMm, ...known, ...more };
}

export const codesOf = ({ findings }) => findings.map(({ code }) => code);
