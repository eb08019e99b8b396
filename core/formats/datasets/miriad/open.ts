import { InputError } from "../../../input-error.ts";
import { RAD_PER_DEG } from "../../../numerics/units.ts";
import { checkRange, damaged, filesIn, type Reads } from "../../../reads.ts";
import {
  type Correlations,
  type Integration,
  MAX_ANTENNAS,
  type SpectralWindow,
  unknownTrack,
} from "../correlations.ts";
import type { DataSet } from "../data-set.ts";
import { channelBytes, flagWordAt, readSpectra, type UvRecord } from "./spectra.ts";
import { forEachRecord, readStatedLength, readVariables, type Variable } from "./variables.ts";

const NAMES = [
  ...["telescop", "source", "time", "inttime", "baseline", "pol", "tscale", "nants", "antdiam", "mount"],
  ...["dazim", "delev", "antel", "nschan", "ischan", "sfreq", "sdf"],
] as const;
type Variables = Record<(typeof NAMES)[number] | "corr", Variable>;

const UNIX_EPOCH_JD = 2_440_587.5;
/** By `pol`, from -8. */
const PRODUCTS = ["YX", "XY", "YY", "XX", "LR", "RL", "LL", "RR", "", "I", "Q", "U", "V"];
/** By `mount`. The others are alt-azimuth. */
const TURNING_MOUNTS = [undefined, "equatorial", undefined, "X-Y"];
/** Doppler tracking moves a window by less than this fraction of its frequency. */
const MAX_DRIFT = 3e-4;

/** `baseline` is 256 a + b, or 2048 a + b + 65536 in a large array, with antennas counted from 1. */
function antennasOf(baseline: number): [number, number] {
  const [code, base] = baseline > 65_536 ? [baseline - 65_536, 2048] : [baseline, 256];
  return [Math.floor(code / base) - 1, (code % base) - 1];
}

/** Sorts the records into integrations and windows as the stream goes by. */
class RecordIndex {
  readonly windows: SpectralWindow[] = [];
  readonly records: UvRecord[] = [];
  readonly integrations: (Integration & { pointing: number[][] })[] = [];
  flagCount = 0;
  antennaCount = 0;
  private count = 0;
  /** Every window has them all. */
  private readonly products: string[] = [];
  private layout: UvRecord["layout"] = [];
  private layoutFrom: unknown[] = [];
  private readonly numbers = new Map<string, number>();
  /** Each antenna's latest integration. Two subarrays take turns in one file. */
  private readonly latest: Integration[] = [];
  private scans = 0;
  private readonly file: string;
  private readonly now: Variables;

  constructor(file: string, variables: Variables) {
    this.file = file;
    this.now = variables;
  }

  add(): void {
    const { corr, tscale, baseline, nants, pol, dazim, delev, antel } = this.now;
    const scale = corr.type === "j" ? (tscale.numbers[0] ?? 1) : null;
    const [firstFlag, channels] = [this.flagCount, Math.floor(corr.bytes / channelBytes(scale))];
    const [lower, higher] = antennasOf(baseline.numbers[0]);
    const count = nants.numbers[0];
    this.count++;
    this.flagCount += channels;
    this.require(
      Number.isInteger(higher) &&
        Math.min(lower, higher) >= 0 &&
        Math.max(lower, higher) < count &&
        count <= MAX_ANTENNAS,
      "baseline",
    );
    if (lower === higher || corr.offset === 0) return;
    this.antennaCount = Math.max(this.antennaCount, count);
    const integration = this.numberOf(lower, count);
    const own = this.integrations[integration];
    for (const antenna of [lower, higher]) {
      own.antennas[antenna] = 1;
      own.pointing[antenna] ??= [dazim.numbers[antenna], delev.numbers[antenna], antel.numbers[antenna]];
      this.latest[antenna] = own;
    }
    const name = PRODUCTS[(pol.numbers[0] ?? 1) + 8] ?? `pol ${pol.numbers[0]}`;
    if (!this.products.includes(name)) this.products.push(name);
    const layout = this.layoutOf(channels);
    for (const { window } of layout) own.windows.add(window);
    const place = { layout, offset: corr.offset, firstFlag, scale, weight: own.durationS };
    // The memo's §4.2: the value is the beam of the antenna with the higher number.
    this.records.push({ integration, first: higher, second: lower, product: this.products.indexOf(name), ...place });
  }

  private layoutOf(channels: number): UvRecord["layout"] {
    const { nschan, ischan, sfreq, sdf } = this.now;
    const from = [channels, nschan.numbers, ischan.numbers, sfreq.numbers, sdf.numbers];
    if (from.every((value, k) => value === this.layoutFrom[k])) return this.layout;
    this.layoutFrom = from;
    this.layout = nschan.numbers.flatMap((length, index) => {
      const start = ischan.numbers[index] - 1;
      const fits = start >= 0 && length >= 0 && start + length <= channels;
      this.require(fits && Number.isInteger(start) && Number.isInteger(length), "spectral window");
      return length > 0 ? { window: this.windowOf(index, length), start } : [];
    });
    return this.layout;
  }

  private require(isSound: boolean, what: string): void {
    if (!isSound) throw damaged(this.file, `record ${this.count} has no valid ${what}`);
  }

  private windowOf(index: number, length: number): number {
    const [first, step] = [this.now.sfreq.numbers[index], this.now.sdf.numbers[index]];
    this.require(first > 0 && Number.isFinite(first + step), "frequency");
    const known = this.windows.findIndex(
      ({ id, frequenciesGHz: own, channelWidthGHz }) =>
        id === index + 1 &&
        own.length === length &&
        Math.abs(own[0] - first) + length * Math.abs(channelWidthGHz - Math.abs(step)) < MAX_DRIFT * first,
    );
    if (known >= 0) return known;
    const frequenciesGHz = Float64Array.from({ length }, (_, channel) => first + channel * step);
    return (
      this.windows.push({ id: index + 1, frequenciesGHz, channelWidthGHz: Math.abs(step), products: this.products }) - 1
    );
  }

  private numberOf(antenna: number, antennaCount: number): number {
    const [source, [julianDay], [durationS]] = [this.now.source.text, this.now.time.numbers, this.now.inttime.numbers];
    const key = `${julianDay} ${antennaCount} ${source}`;
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.integrations.length);
    const before: Integration | undefined = this.latest[antenna];
    this.integrations.push({
      timeS: (julianDay - UNIX_EPOCH_JD) * 86_400,
      durationS: durationS > 0 ? durationS : 1,
      scan: before?.source === source ? before.scan : ++this.scans,
      source,
      row: this.count,
      unusable: /^noise$/i.test(source) ? "they are of the noise source" : undefined,
      antennas: new Uint8Array(antennaCount),
      windows: new Set(),
      pointing: [],
    });
    return this.integrations.length - 1;
  }
}

/** Finds where each record's visibilities lie, and decodes none. They are mixed with the variables, so all of visdata goes by. */
export function* openMiriad({ name, files }: DataSet): Reads<Correlations> {
  const fileOf = filesIn(name, files);
  const [visdata, vartable] = [fileOf("visdata"), fileOf("vartable")];
  const variables = yield* readVariables(vartable);
  const corr = variables.get("corr");
  if (!corr)
    throw new InputError("there is no variable corr, so the data set holds no spectra.", { file: vartable.name });
  const absent: Variable = { type: "r", bytes: 0, offset: 0, numbers: [], text: "" };
  const wanted = NAMES.map((each) => variables.get(each) ?? absent);
  const now = { ...Object.fromEntries(NAMES.map((each, k) => [each, wanted[k]])), corr } as Variables;
  // The stated length counts four bytes of padding that the file may lack.
  const length = Math.max(0, ((yield* readStatedLength(fileOf("header"))) ?? visdata.size + 4) - 4);
  checkRange(visdata, 0, length);

  const index = new RecordIndex(visdata.name, now);
  yield* forEachRecord(visdata, length, [...variables.values()], new Set(wanted), () => index.add());
  const { windows, records, antennaCount, flagCount } = index;
  const flags = fileOf("flags");
  checkRange(flags, 0, flagWordAt(flagCount - 1) + 4);

  const integrations = index.integrations.toSorted((a, b) => a.timeS - b.timeS);
  const places = new Map(integrations.map((each, place) => [each, place]));
  const baselines = new Uint8Array(antennaCount ** 2);
  for (const record of records) {
    const { integration, first, second } = record;
    record.integration = places.get(index.integrations[integration]) as number;
    baselines[first * antennaCount + second] = baselines[second * antennaCount + first] = 1;
  }
  const tracks = Array.from({ length: antennaCount }, () => unknownTrack(integrations.length));
  for (const [i, { pointing }] of integrations.entries()) {
    pointing.forEach(([daz, del, elevationDeg], antenna) => {
      const { l, m, motion, elevationRad } = tracks[antenna];
      [l[i], m[i], motion[i], elevationRad[i]] = [Math.sin(daz), -Math.sin(del), 0, elevationDeg * RAD_PER_DEG];
    });
  }
  const [diameterM = null] = now.antdiam.numbers.filter((value) => value > 0);
  return {
    telescope: now.telescop.text,
    dataColumn: "corr",
    countsFrom: 1,
    antennas: tracks.map((_, antenna) => ({
      id: antenna + 1,
      diameterM,
      turningMount: TURNING_MOUNTS[now.mount.numbers[antenna] ?? now.mount.numbers[0]],
    })),
    windows,
    integrations,
    baselines,
    tracks,
    ...(!(now.dazim.offset && now.delev.offset) && { noPointing: "it records no pointing offsets (dazim and delev)" }),
    read: (request) => readSpectra({ visdata, flags }, records, request),
  };
}
