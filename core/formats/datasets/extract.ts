import { warning } from "../../findings/finding.ts";
import { InputError } from "../../input-error.ts";
import type { Reads, SizedFile } from "../../reads.ts";
import { LimitError } from "../limits.ts";
import { channelsOf } from "./choose-windows.ts";
import type { Correlations, Spectrum } from "./correlations.ts";
import type { DataSet, DataSetSurvey, ExtractedWindow, Extraction, Selection } from "./data-set.ts";
import { MapSamples } from "./map-samples.ts";
import { openMeasurementSet } from "./measurement-set/open.ts";
import { openMiriad } from "./miriad/open.ts";
import { planExtraction } from "./plan-extraction.ts";

/** Of all maps, windows and references together. Each takes 65 bytes. */
const MAX_SAMPLES = 40_000_000;
/** The share of the progress that the visits are given. */
const VISITS_FRACTION = 0.1;

/** What each survey opened, by its first file. An extraction from that very object need not read it all again. */
const surveyed = new WeakMap<SizedFile, { dataColumn?: string; data: Correlations }>();

function open(dataSet: DataSet, { dataColumn }: Selection): Reads<Correlations> {
  if (dataSet.format === "MeasurementSet") return openMeasurementSet(dataSet, dataColumn);
  if (dataSet.format === "Miriad") return openMiriad(dataSet);
  const cause =
    dataSet.format === "ASDM"
      ? "this is an ASDM, which is not read. CASA's importasdm turns it into a MeasurementSet; keep its pointing table."
      : "this is UVFITS, which is not read. Load it into AIPS, and send the text that UVHOL writes.";
  throw new InputError(cause, { file: dataSet.name });
}

/** Reads no visibilities. Throws InputError if the data set is damaged, cannot be read or holds no holography. */
export function* surveyDataSet(dataSet: DataSet, selection: Selection = {}): Reads<DataSetSurvey> {
  const data = yield* open(dataSet, selection);
  surveyed.set(dataSet.files[0], { dataColumn: selection.dataColumn, data });
  return planExtraction(dataSet, data, selection).survey;
}

/** Reads the baselines that join a scanning antenna to one of its references: their visits alone, or all. */
function readBaselines(
  data: Correlations,
  maps: MapSamples[],
  selection: Selection,
  isVisits: boolean,
  onProgress: (fraction: number) => void,
): Reads<void> {
  const integrations = new Uint8Array(data.integrations.length);
  for (const { plan, isVisit } of maps) for (const i of plan.integrations) integrations[i] |= isVisits ? isVisit[i] : 1;
  const mapsBy = data.antennas.map((_, antenna) => maps.filter(({ plan }) => plan.antenna === antenna));
  const isWanted = (map: MapSamples, integration: number, reference: number, window: number): boolean =>
    map.has(integration, reference, window) && (!isVisits || map.isVisit[integration] === 1);
  const wants = (integration: number, antenna: number, reference: number, window: number): boolean =>
    mapsBy[antenna]?.some((map) => isWanted(map, integration, reference, window));
  const add = (spectrum: Spectrum, antenna: number, reference: number, sign: number): void => {
    for (const map of mapsBy[antenna]) {
      if (!isWanted(map, spectrum.integration, reference, spectrum.window)) continue;
      if (isVisits) map.addVisit(spectrum, reference, sign);
      else map.addSample(spectrum, reference, sign);
    }
  };
  return data.read({
    integrations,
    wants: (integration, a, b, window) => wants(integration, a, b, window) || wants(integration, b, a, window),
    channels: (window) => channelsOf(data, window, selection),
    visit(spectrum) {
      add(spectrum, spectrum.first, spectrum.second, 1);
      add(spectrum, spectrum.second, spectrum.first, -1);
    },
    onProgress,
  });
}

/** Also puts each window's true frequency in the map's survey. */
function toWindows(
  { format, name }: DataSet,
  data: Correlations,
  map: MapSamples,
  selection: Selection,
): ExtractedWindow[] {
  const { survey, outputs } = map.plan;
  const { antenna, elevationDeg, startedAt } = survey;
  return outputs.map((output, k) => {
    const planned = survey.windows[k];
    const id = { antenna, map: survey.map, window: planned.window };
    const samples = map.samples(k);
    if (!samples)
      return { ...id, error: "all of its samples, or all of its visits to the source, are flagged or have no weight" };
    const [firstChannel] = channelsOf(data, output.window, selection);
    planned.frequencyGHz = map.frequencyGHz(output, data.windows[output.window].frequenciesGHz.subarray(firstChannel));
    const { frequencyGHz, polarisation, spectralWindow, channels } = planned;
    const references = survey.references.filter((each) => !samples.references.includes(each));
    const meaning = `spectral window ${spectralWindow}, channels ${channels.join(" to ")}`;
    const observation = {
      ...samples,
      antenna,
      frequencyGHz,
      polarisation,
      elevationDeg,
      startedAt,
      calibrated: false,
      axisDelayRemoved: false,
      reading: { format, files: [name || format], columns: [{ heading: data.dataColumn, meaning, unit: null }] },
      findings: references.length > 0 ? [warning("references-flagged", "window", { references })] : [],
    };
    return { ...id, observation };
  });
}

/** The memo's §4.2, from baselines to each map's beam. `onProgress` is told the fraction that is done. */
export function* extractDataSet(
  dataSet: DataSet,
  selection: Selection = {},
  onProgress: (fraction: number) => void = () => {},
): Reads<Extraction> {
  const known = surveyed.get(dataSet.files[0]);
  surveyed.delete(dataSet.files[0]);
  const data = known && known.dataColumn === selection.dataColumn ? known.data : yield* open(dataSet, selection);
  const { survey, maps: plans } = planExtraction(dataSet, data, selection);
  const maps = plans.map((plan) => new MapSamples(data, plan));
  const samples = maps.reduce((sum, { size }) => sum + size, 0);
  if (samples > MAX_SAMPLES) {
    const cause = `its maps have ${samples} samples, and the limit is ${MAX_SAMPLES}. Choose fewer antennas, references or spectral windows at a time.`;
    throw new LimitError(cause, { file: dataSet.name });
  }
  for (const map of maps) map.allocate((window) => channelsOf(data, window, selection)[1]);
  yield* readBaselines(data, maps, selection, true, (done) => onProgress(VISITS_FRACTION * done));
  yield* readBaselines(data, maps, selection, false, (done) =>
    onProgress(VISITS_FRACTION + (1 - VISITS_FRACTION) * done),
  );
  onProgress(1);
  return { survey, windows: maps.flatMap((map) => toWindows(dataSet, data, map, selection)) };
}
