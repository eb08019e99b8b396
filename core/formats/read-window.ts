import type { AntennaId } from "../antenna-id.ts";
import type { ReductionOptions } from "../settings.ts";
import type { Observation } from "./observation.ts";
import { siteOf, withSigns } from "./readers/reader.ts";
import { formatOf, openData, READERS } from "./survey.ts";
import type { FilePart, RunFile } from "./types.ts";

export interface WindowSource {
  file: RunFile;
  /** The file that `part.phaseFile` names. */
  phaseFile?: RunFile;
  part?: FilePart;
  antenna: AntennaId;
  frequencyGHz: number;
  options: ReductionOptions;
}

/** Reads one window of a plan, in whichever format its file has. Throws InputError if it cannot be read safely. */
export function readWindow({ file, phaseFile, part = {}, antenna, frequencyGHz, options }: WindowSource): Observation {
  const text = openData(file);
  const reader = READERS[formatOf(text, options.columns) ?? "table"];
  const samples = reader.read(text, {
    stream: part,
    options: withSigns(options, reader.signs?.(part, siteOf(options))),
    phaseFile: phaseFile && openData(phaseFile),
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
      files: phaseFile ? [file.name, phaseFile.name] : [file.name],
      columns: reader.columns(text, options.columns),
    },
  };
}
