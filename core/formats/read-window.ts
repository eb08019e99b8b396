import type { AntennaId } from "../antenna-id.ts";
import type { ReductionOptions } from "../settings.ts";
import type { Observation } from "./observation.ts";
import { type TextFile, withSigns } from "./readers/reader.ts";
import { formatOf, READERS } from "./survey.ts";
import type { Part } from "./types.ts";

/** All that a window's samples depend on, besides the bytes of its source. */
export interface WantedWindow {
  antenna: AntennaId;
  frequencyGHz: number;
  part: Part;
  options: ReductionOptions;
}

/** Reads one window of a text file, in whichever format it has. Throws InputError if it cannot be read safely. */
export function readWindow([text, ...otherFiles]: TextFile[], wanted: WantedWindow): Observation {
  const { antenna, frequencyGHz, part, options } = wanted;
  const { site = "" } = part;
  const reader = READERS[formatOf(text, options.columns) ?? "table"];
  const samples = reader.read(text, {
    stream: part,
    options: withSigns(options, reader.signs?.(part, site)),
    site,
    otherFiles,
  });
  return {
    ...samples,
    antenna,
    frequencyGHz,
    polarisation: part.polarisation ?? null,
    calibrated: reader.calibrated ?? false,
    axisDelayRemoved: reader.axisDelayRemoved ?? false,
    reading: {
      format: reader.title,
      files: [text, ...otherFiles].map(({ name }) => name),
      columns: reader.columns(text, options.columns),
    },
  };
}
