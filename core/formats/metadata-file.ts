import { InputError, type InputPlace } from "../input-error.ts";
import { LIMITS, LimitError } from "./limits.ts";
import { decodeText, quote } from "./text.ts";
import type { AntennaMetadata, RunFile } from "./types.ts";
import { readNumber } from "./window/cells.ts";

const ANTENNA = /^(?:test )?ant(?:enna)?(?: number)?[ :=,;]*(\d+)(?:\.0+)?$/;
const WINDOW =
  /^win(?:dow)? ?(\d{1,5})(?!\d) ?(?:freq(?:uency)?\.?)? ?(?:[([]([a-z]+)[)\]])?[ :=,;]*(.*?) ?([kmg]?hz)?$/;
const UNUSED = /^(?:grid|step|ref|#)/;
const UNITS_PER_GHZ: Record<string, number> = { ghz: 1, mhz: 1e3, khz: 1e6, hz: 1e9 };
const FREQUENCY_GHZ = { least: 0.1, most: 2000 };

/** A line without what retyping or a spreadsheet changes: case, spacing, quotes, empty cells, a closing comment. */
function tidy(line: string): string {
  const text = line
    .slice(0, 500)
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll('"', "")
    .replace(/[\s_]+/g, " ");
  return text.replace(/ #.*/, "").replace(/^ |[ ,;]+$/g, "");
}

function readFrequencyGHz([, window, keyUnit, text, valueUnit]: string[], place: InputPlace): number {
  const unit = valueUnit ?? keyUnit ?? "ghz";
  const value = readNumber(text)?.value;
  if (value === undefined || !Object.hasOwn(UNITS_PER_GHZ, unit) || (keyUnit ?? unit) !== unit) {
    throw new InputError(`the frequency of window ${window} is ${quote(text)}, not a number of GHz.`, place);
  }
  const frequencyGHz = value / UNITS_PER_GHZ[unit];
  if (!(frequencyGHz >= FREQUENCY_GHZ.least && frequencyGHz <= FREQUENCY_GHZ.most)) {
    const range = `${FREQUENCY_GHZ.least} to ${FREQUENCY_GHZ.most} GHz`;
    throw new InputError(`the frequency of window ${window} is ${text}, outside ${range}. Give it in GHz.`, place);
  }
  return frequencyGHz;
}

/** A slipped decimal point rescales a whole map, and one receiver's windows lie close together. */
function spreadWarnings(file: string, frequenciesGHz: number[]): string[] {
  const [least, most] = [Math.min(...frequenciesGHz), Math.max(...frequenciesGHz)];
  return most > 2 * least
    ? [`${file}: the frequencies range from ${least} to ${most} GHz. Check for a typing slip.`]
    : [];
}

/** Reads antN.txt, where `antenna` is the N of its name. */
export function parseMetadataFile(input: RunFile, antenna: number): AntennaMetadata {
  const file = input.name;
  const frequenciesGHz = new Map<number, number>();
  const unknown: string[] = [];
  for (const [index, raw] of decodeText(input, LIMITS.smallFileBytes).text.split("\n").entries()) {
    const place = { file, line: index + 1 };
    const line = tidy(raw);
    const named = ANTENNA.exec(line);
    const windowLine = WINDOW.exec(line);
    if (named && Number(named[1]) !== antenna) {
      throw new InputError(`it says antenna ${named[1]}, but the file's name says antenna ${antenna}.`, place);
    }
    if (windowLine) {
      const [window, frequencyGHz] = [Number(windowLine[1]), readFrequencyGHz(windowLine, place)];
      const earlier = frequenciesGHz.get(window) ?? frequencyGHz;
      if (earlier !== frequencyGHz) {
        throw new InputError(`window ${window} has two frequencies, ${earlier} and ${frequencyGHz} GHz.`, place);
      }
      frequenciesGHz.set(window, frequencyGHz);
    } else if (!named && line !== "" && !UNUSED.test(line)) {
      unknown.push(`${file}, line ${place.line}: ${quote(raw.trim())} is not understood, and was ignored.`);
    }
  }
  if (frequenciesGHz.size === 0) {
    throw new InputError('no window is named. Each needs a line such as "Win 1 freq: 93.250".', { file });
  }
  if (frequenciesGHz.size > LIMITS.windowsPerAntenna) {
    throw new LimitError(`it names more windows than the limit of ${LIMITS.windowsPerAntenna}.`, { file });
  }
  const windows = [...frequenciesGHz].map(([window, frequencyGHz]) => ({ window, frequencyGHz }));
  return {
    antenna,
    windows: windows.sort((a, b) => a.window - b.window),
    warnings: [...unknown.slice(0, 3), ...spreadWarnings(file, [...frequenciesGHz.values()])],
  };
}
