import type { DataSetSurvey } from "../../core/formats/datasets/data-set.ts";
import { counted, fixed, plain } from "../../render/format.ts";
import { entry, table } from "./layout.ts";

/** What a data set holds, who scanned, and what is left out. */
export function dataSetText(survey: DataSetSurvey): string[][] {
  const { name, format, telescope, dataColumn, antennas, sources, integrations, maps, leftOut } = survey;
  const windows = survey.spectralWindows.map(({ id, channels, frequencyGHz, bandwidthMHz, products }) => [
    ...[`${id}`, fixed(frequencyGHz, 3), plain(Number(bandwidthMHz.toPrecision(4))), `${channels}`, products.join(" ")],
  ]);
  const rows = maps.map((found) => [
    ...[`${found.antenna}`, `${found.map}`, found.dish ?? "not known", found.source],
    `${found.startedAt.slice(0, 10)} ${found.startedAt.slice(11, 16)}`,
    ...[fixed(found.durationS / 60, 0), fixed(found.elevationDeg, 1), [...new Set(found.scans)].join("-")],
    ...[`${found.windows.length}`, found.references.join(" ")],
  ]);
  const heading = [
    "Antenna",
    "Map",
    "Dish",
    "Source",
    "Start (UTC)",
    "Minutes",
    "Elevation",
    "Scans",
    "Windows",
    "References",
  ];
  return [
    [
      name || ".",
      ...entry("Format", `${format} of ${telescope}, with ${counted(integrations, "integration")}`),
      ...entry("Values", `${dataColumn}, which was not read`),
      ...entry("Antennas", antennas.join(", ")),
      ...entry("Sources", sources.join(", ")),
      ...entry("Left out", ...leftOut.map(({ what, why }) => `${what}: ${why}`)),
    ],
    table("rrrrl", [["Spectral window", "GHz", "MHz wide", "Channels", "Products"], ...windows]),
    table("lrlllrrlrl", [heading, ...rows]),
  ];
}
