import type { AntennaId } from "../antenna-id.ts";
import { InputError, orInputError } from "../input-error.ts";
import { type Reads, readRange, type SizedFile } from "../reads.ts";
import { antennaKey, type ReductionOptions, withoutUndefined } from "../settings.ts";
import type { DataSet } from "./datasets/data-set.ts";
import { extractDataSet } from "./datasets/extract.ts";
import { type Extracted, type Observation, observationOf } from "./observation.ts";
import type { WindowPlan } from "./plan-windows.ts";
import { readWindow, type WantedWindow } from "./read-window.ts";
import type { TextFile } from "./readers/reader.ts";
import { openData } from "./survey.ts";

/** What one reader is given: a data set, or a text file and those that go with it. */
export type SourceFiles = DataSet | { format: "text"; files: SizedFile[] };

/** Gives a window's samples, or throws InputError. Call it once. */
export type Observe = () => Observation;

/** Readers are given only the options named here, so a change to any other needs no new extraction. */
export function wantedWindow(
  { antenna, options: all }: { antenna: AntennaId; options: ReductionOptions },
  { frequencyGHz, part = {} }: Pick<WindowPlan, "frequencyGHz" | "part">,
): WantedWindow {
  const { conjugate, flipAzimuth, flipElevation, columns, stepArcmin, offsets, elevationDeg, source } = all;
  const ofText = part.map === undefined && { columns, stepArcmin, offsets, elevationDeg, source };
  const dish = typeof all.dish === "object" ? { ...all.dish, fitRegion: undefined, panels: undefined } : all.dish;
  const options = { conjugate, flipAzimuth, flipElevation, ...ofText, ...(part.site !== undefined && { dish }) };
  return { antenna, frequencyGHz, part, options: withoutUndefined(options) };
}

export function extractedBy(observe: Observe): Extracted {
  const observation = orInputError(observe);
  return observation instanceof InputError ? { error: observation.message } : { observation };
}

/** The extraction stage, for every format: one pass over a source, which gives each of the wanted windows in turn. */
export function* extractSource(
  source: SourceFiles,
  wanted: WantedWindow[],
  onProgress?: (fraction: number) => void,
): Reads<Observe[]> {
  try {
    return yield* source.format === "text" ? fromText(source.files, wanted) : fromDataSet(source, wanted, onProgress);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return wanted.map(() => () => observationOf({ error: error.message }));
  }
}

function* fromText(files: SizedFile[], wanted: WantedWindow[]): Reads<Observe[]> {
  const texts: TextFile[] = [];
  for (const file of files) {
    const bytes = yield* readRange(file, 0, file.size);
    texts.push(openData({ name: file.name, bytes: file === files.at(-1) ? bytes : bytes.slice() }));
  }
  // A lone window is parsed only when it is called for, which lets the caller have it in scratch memory.
  if (wanted.length === 1) return [() => readWindow(texts, wanted[0])];
  return wanted.map((window) => extractedBy(() => readWindow(texts, window))).map((each) => () => observationOf(each));
}

function* fromDataSet(
  dataSet: DataSet,
  wanted: WantedWindow[],
  onProgress?: (fraction: number) => void,
): Reads<Observe[]> {
  const antennas = [...new Set(wanted.map(({ antenna }) => antenna))];
  const { windows } = yield* extractDataSet(dataSet, { ...wanted[0].part.selection, antennas }, onProgress);
  return wanted.map(({ antenna, part, options }) => () => {
    const found = windows.find(
      (each) =>
        antennaKey(each.antenna) === antennaKey(antenna) && each.map === part.map && each.window === part.window,
    );
    return withSigns(observationOf(found ?? { error: "it is no longer found in the data set" }), options);
  });
}

function withSigns(observation: Observation, { conjugate, flipAzimuth, flipElevation }: ReductionOptions): Observation {
  const { l, m, visibility } = observation;
  return {
    ...observation,
    l: flipAzimuth ? l.map((value) => -value) : l,
    m: flipElevation ? m.map((value) => -value) : m,
    visibility: conjugate ? visibility.map((value, i) => (i % 2 === 1 ? -value : value)) : visibility,
  };
}
