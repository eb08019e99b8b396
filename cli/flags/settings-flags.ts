import { type Command, InvalidArgumentError, Option } from "commander";
import type { AntennaId } from "../../core/antenna-id.ts";
import { antennaList, anyNumber, numberList, numbersNamed } from "./values.ts";

/** The flags not named here are keys of run.json as they stand. */
export interface SettingsFlags {
  settings?: string;
  set?: Record<string, string>;
  telescopeFile?: string;
  dish?: string;
  antenna?: AntennaId[];
  frequency?: number;
}

export const xyz = numbersNamed([..."xyz"]);

function rangeList(text: string, earlier: number[] = []): number[] {
  const numbers = text.split(",").flatMap((item) => {
    const [, first, last] = (/^(\d{1,5})[-~](\d{1,5})$/.exec(item) ?? []).map(Number);
    return last >= first ? Array.from({ length: last - first + 1 }, (_, i) => first + i) : anyNumber(item);
  });
  return [...earlier, ...numbers];
}

/** As 4,60, or as a range is written elsewhere: 4-60, or CASA's 4~60. */
const firstAndLast = (text: string): number[] => numberList(text.replace(/^(\d+)[-~](\d+)$/, "$1,$2"));

export function keyAndValue(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError("It must be KEY=VALUE, as in antennas.2.dish=alma-dv.");
  return { ...earlier, [key]: value };
}

/** What an observer knows, and so what `simulate` writes to run.json too. */
export function addObservingFlags(command: Command): Command {
  return command
    .option("--dish <name|file>", "a name from `holofocus dishes`, or a .json file that describes one")
    .option(
      "--transmitter <rangeM,refocusMm>",
      "a nearby source; optionally how far the secondary was moved out for it, and then the range's uncertainty in m",
      numbersNamed(["rangeM", "refocusMm", "rangeUncertaintyM"], 2),
    )
    .option("--secondary-position-mm <x,y,z>", "where the control system had the mirror", xyz)
    .option("--elevation-deg <deg>", "the source's mean elevation", anyNumber)
    .addOption(new Option("--offsets <kind>", "what daz means (default: sky)").choices(["sky", "azel", "mount"]))
    .option("--label <text>", "a name for the run")
    .option("--observed-at <date>", "with the time in UTC if it is known, as in 2026-03-14T02:30Z")
    .option("--telescope <name>", "whose antennas these are");
}

function addEither(command: Command, name: string, yes: string, no: string): Command {
  return command.option(`--${name}`, yes).option(`--no-${name}`, no);
}

export function addSignFlags(command: Command): Command {
  addEither(command, "conjugate", "the files have the other sign of phase", "they do not");
  addEither(command, "flip-azimuth", "the files have the other sign of azimuth offset", "they do not");
  return addEither(command, "flip-elevation", "the files have the other sign of elevation offset", "they do not");
}

export function addSettingsFlags(command: Command): Command {
  const either = (name: string, yes: string, no: string): Command => addEither(command, name, yes, no);
  addObservingFlags(command.optionsGroup("Settings (each replaces that key of run.json):"))
    .option("--antenna <id,...>", "only these antennas; a single one also names files that do not say", antennaList)
    .option("--frequency <GHz>", "for files that do not say", anyNumber)
    .option("--step-arcmin <step>", "for a grid that does not say", anyNumber)
    .option("--columns <name,...>", "those of a table with no header, in order", (text) => text.split(","))
    .option(
      "--source <az,el>",
      "a fixed source in degrees, for a table of absolute angles",
      numbersNamed(["azimuthDeg", "elevationDeg"]),
    )
    .option(
      "--fit-region <innerM,outerM>",
      "the radii between which the dish is fitted; optionally the width masked along struts",
      numbersNamed(["innerRadiusM", "outerRadiusM", "strutWidthM"], 1),
    );
  addSignFlags(command);
  either("self-calibrate", "solve for the atmosphere (default: where that helps)", "leave it in");
  either("remove-diffraction", "remove the secondary's ripple (default: below 50 GHz, unless shaped)", "leave it in");
  return command
    .option("--exclude-antennas <id,...>", "leave these antennas under test out", antennaList)
    .option("--exclude-references <id,...>", "leave these reference antennas out", antennaList)
    .option("--keep-references <id,...>", "use these even if they look like outliers", antennaList)
    .option("--exclude-windows <n,...>", "leave these windows out", numberList)
    .option("--only-references <id,...>", "of a data set: read only these reference antennas", antennaList)
    .option("--spectral-windows <n,...>", "of a data set: read only these, numbered as inspect lists them", rangeList)
    .option("--channels <first-last>", "of a data set: read only this range of each spectral window", firstAndLast)
    .option("--scans <n,...>", "of a data set: read only these; 2-40 is a range", rangeList)
    .option("--data-column <name>", "of a MeasurementSet (default: CORRECTED_DATA if it is there, else DATA)")
    .option("--map <n>", "of a data set that maps an antenna several times: only this map", anyNumber)
    .option("--notes <text>", "kept with the run")
    .option(
      "--set <key=value>",
      "any one key, as in transmitter.rangeM=202, which keeps the others; null removes it; may be repeated",
      keyAndValue,
    )
    .option("--settings <file>", "keys in a JSON file; other flags replace them")
    .option(
      "--telescope-file <file>",
      "a telescope's settings, as `telescopes show --json` gives them; run.json's keys win",
    );
}
