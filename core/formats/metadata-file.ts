import type { AntennaId } from "../antenna-id.ts";
import { type Finding, warning } from "../findings/finding.ts";
import { InputError, type InputPlace } from "../input-error.ts";
import { antennaKey, FREQUENCY_GHZ } from "../settings.ts";
import { LIMITS, LimitError } from "./limits.ts";
import { readNumber } from "./table/cells.ts";
import { UNITS_PER_GHZ } from "./table/columns.ts";
import { decodeText, quote } from "./text.ts";
import type { RunFile } from "./types.ts";

/** What antN.txt says. The grid and the references are taken from the data instead. */
export interface AntennaMetadata {
  windows: { window: number; frequencyGHz: number }[];
  findings: Finding[];
}

const ANTENNA = /^(?:test )?ant(?:enna)?(?: number| name)?(?:[ :=,;]*(\d+)(?:\.0+)?| ?[:=,;][ :=,;]*([\w -]+))$/;
const WINDOW =
  /^win(?:dow)? ?(\d{1,5})(?!\d) ?(?:freq(?:uency)?\.?)? ?(?:[([]([a-z]+)[)\]])?[ :=,;]*(.*?) ?([kmg]?hz)?$/;
const UNUSED = /^(?:grid|step|ref|#)/;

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
  if (!(frequencyGHz >= FREQUENCY_GHZ.min && frequencyGHz <= FREQUENCY_GHZ.max)) {
    const range = `${FREQUENCY_GHZ.min} to ${FREQUENCY_GHZ.max} GHz`;
    throw new InputError(`the frequency of window ${window} is ${text}, outside ${range}. Give it in GHz.`, place);
  }
  return frequencyGHz;
}

/** A slipped decimal point rescales a whole map, and one receiver's windows lie close together. */
function checkSpread(file: string, frequenciesGHz: number[]): Finding[] {
  const [minGHz, maxGHz] = [Math.min(...frequenciesGHz), Math.max(...frequenciesGHz)];
  return maxGHz > 2 * minGHz ? [warning("frequencies-spread", "antenna", { file, minGHz, maxGHz })] : [];
}

/** Whether a text gives the frequency of a window, as antN.txt does. */
export function namesWindows(text: string): boolean {
  return text.split(/[\r\n]+/, 200).some((line) => /freq/i.test(line) && WINDOW.test(tidy(line)));
}

/** Reads antN.txt, where `antenna` is the N of its name. */
export function parseMetadataFile(input: RunFile, antenna: AntennaId): AntennaMetadata {
  const file = input.name;
  const frequenciesGHz = new Map<number, number>();
  const unknown: Finding[] = [];
  for (const [index, raw] of decodeText(input, LIMITS.smallFileBytes).text.split("\n").entries()) {
    const place = { file, line: index + 1 };
    const line = tidy(raw);
    const [, number, name] = ANTENNA.exec(line) ?? [];
    const named = number ?? name?.replaceAll(" ", "_");
    const windowLine = WINDOW.exec(line);
    // A numbered antenna may have a name as well, so only like is compared with like.
    const isComparable = typeof antenna === "number" ? number : name;
    if (isComparable && antennaKey(named) !== antennaKey(antenna)) {
      throw new InputError(`it says antenna ${named}, but the file's name says antenna ${antenna}.`, place);
    }
    if (windowLine) {
      const [window, frequencyGHz] = [Number(windowLine[1]), readFrequencyGHz(windowLine, place)];
      const earlier = frequenciesGHz.get(window) ?? frequencyGHz;
      if (earlier !== frequencyGHz) {
        throw new InputError(`window ${window} has two frequencies, ${earlier} and ${frequencyGHz} GHz.`, place);
      }
      frequenciesGHz.set(window, frequencyGHz);
    } else if (!named && line !== "" && !UNUSED.test(line)) {
      unknown.push(warning("line-ignored", "antenna", { ...place, text: quote(raw.trim()) }));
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
    windows: windows.sort((a, b) => a.window - b.window),
    findings: [...unknown.slice(0, 3), ...checkSpread(file, [...frequenciesGHz.values()])],
  };
}
