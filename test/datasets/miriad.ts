import { seededRandom } from "../../core/numerics/random.ts";
import { trueBeam } from "./true-beam.ts";

export const DIAMETER_M = 10.4;
const BEAM_RAD = 0.299792458 / 100 / DIAMETER_M;
const TYPES = {
  ...{ telescop: "a", source: "a", nants: "i", nschan: "i", ischan: "i", pol: "i", sfreq: "d", sdf: "d", time: "d" },
  ...{ dazim: "d", delev: "d", antel: "d", inttime: "r", tscale: "r", baseline: "r" },
};
const WRITERS = { j: [2, "writeInt16BE"], i: [4, "writeInt32BE"], r: [4, "writeFloatBE"], d: [8, "writeDoubleBE"] };

/** Integrations in which the antennas in `who` make a raster, with offsets in beams at 100 GHz, and a visit every other row. */
export function raster(who, { grid = 11, step = 0.8, dwell = 1, ...others } = {}) {
  const at = (x, y) =>
    Array(dwell).fill({ offsets: Object.fromEntries(who.map((antenna) => [antenna, [x, y]])), ...others });
  const axis = Array.from({ length: grid }, (_, k) => step * (k - (grid - 1) / 2));
  return [...axis.flatMap((y, row) => [...(row % 2 ? [] : at(0, 0)), ...axis.flatMap((x) => at(x, y))]), ...at(0, 0)];
}

function writeStream(types) {
  const [chunks, last] = [[], {}];
  const entry = (index, kind, value = Buffer.alloc(0), at = 4) => {
    const bytes = Buffer.alloc(Math.ceil((at + value.length) / 8) * 8);
    bytes.set([index, 0, kind]);
    chunks.push(bytes.fill(value.length ? value : 0, at, at + value.length));
  };
  const encode = (type, values) => {
    const [size, write] = WRITERS[type];
    const bytes = Buffer.alloc(size * values.length);
    for (const [k, value] of values.entries()) bytes[write](value, k * size);
    return bytes;
  };
  const record = (variables) => {
    for (const [name, value] of Object.entries(variables)) {
      const [index, type] = [Object.keys(types).indexOf(name), types[name]];
      const bytes = type === "a" ? Buffer.from(value) : encode(type, [value].flat());
      if (bytes.length !== last[name]?.length) entry(index, 0, encode("i", [bytes.length]));
      if (!last[name]?.equals(bytes)) entry(index, 1, bytes, type === "d" ? 8 : 4);
      last[name] = bytes;
    }
    entry(0, 2);
  };
  return { record, bytes: () => Buffer.concat(chunks) };
}

function writeFlags(good) {
  const bytes = Buffer.alloc(4 + 4 * Math.ceil(good.length / 31));
  bytes[3] = 2;
  for (const [k, isGood] of good.entries())
    bytes[7 + 4 * Math.floor(k / 31) - ((k % 31) >> 3)] |= isGood << ((k % 31) & 7);
  return bytes;
}

/**
 * A simulated raw Miriad data set of antennas 1 to 4, with two windows of opposite sidebands. Each antenna has its own
 * delay and bandpass. An integration is { offsets, source, pauseS }, and any source but the first holds rubbish.
 */
export function writeMiriad(integrations, options = {}) {
  const { channels = 8, widthGHz = 0.2, noise = 0, integers = false, telescope = "CARMA", pols = [-1] } = options;
  const { isFlagged = () => false, sources = ["3C454.3"], driftRad = 0 } = options;
  const types = { corr: integers ? "j" : "r", ...TYPES };
  const [stream, good, random, antennas] = [writeStream(types), [], seededRandom(1), [1, 2, 3, 4]];
  const sdf = [-widthGHz / channels, widthGHz / channels];
  const sfreq = [96, 100].map((centre, k) => centre - (sdf[k] * (channels - 1)) / 2);
  const frequencies = sfreq.flatMap((first, k) => Array.from({ length: channels }, (_, c) => first + c * sdf[k]));
  const beams = new Map();
  const beamAt = ([x, y], frequencyGHz) => {
    const key = `${x} ${y} ${frequencyGHz.toFixed(2)}`;
    if (!beams.has(key)) beams.set(key, trueBeam((x * frequencyGHz) / 100, (-y * frequencyGHz) / 100));
    return beams.get(key);
  };
  let timeS = 0;
  for (const [index, { offsets = {}, source = sources[0], pauseS = 0 }] of integrations.entries()) {
    timeS += 4 + pauseS;
    const places = antennas.map((antenna) => offsets[antenna] ?? [0, 0]);
    const [dazim, delev] = [0, 1].map((axis) => places.map((place) => place[axis] * BEAM_RAD));
    const pairs = antennas.flatMap((high) =>
      antennas.filter((low) => low <= high).flatMap((low) => pols.map((pol) => [low, high, pol])),
    );
    for (const [low, high, pol] of pairs) {
      const corr = frequencies.flatMap((frequencyGHz, c) => {
        const isBad = isFlagged({ index, low, high, channel: c % channels, window: 1 + Math.floor(c / channels) });
        good.push(!isBad);
        if (isBad || !sources.includes(source) || pol === -3) return [300, -300];
        const [[a, b], [x, y]] = [high, low].map((antenna) => beamAt(places[antenna - 1], frequencyGHz));
        const phase = ((high ** 2 - low * pol) * frequencyGHz * 2) / widthGHz + driftRad * index;
        const gain = 1 + 0.3 * Math.cos((high * frequencyGHz) / widthGHz);
        const [re, im, cos, sin] = [a * x + b * y, b * x - a * y, gain * Math.cos(phase), gain * Math.sin(phase)];
        return [re * cos - im * sin + noise * random.normal(), re * sin + im * cos + noise * random.normal()];
      });
      const tscale = Math.max(...corr.map(Math.abs)) / 32_767;
      stream.record({
        ...{
          telescop: telescope,
          source,
          nants: 4,
          nschan: [channels, channels],
          ischan: [1, 1 + channels],
          sfreq,
          sdf,
          pol,
        },
        ...{
          time: 2_461_000.5 + timeS / 86_400,
          inttime: 4,
          dazim,
          delev,
          antel: antennas.map(() => 50),
          baseline: 256 * low + high,
        },
        ...(integers ? { tscale, corr: corr.map((value) => Math.round(value / tscale)) } : { corr }),
      });
    }
  }
  const [visdata, header] = [stream.bytes(), Buffer.alloc(32)];
  header.write("vislen");
  header.set([16, 0, 0, 0, 8], 15);
  header.writeBigUInt64BE(BigInt(visdata.length), 24);
  const vartable = Buffer.from(
    Object.entries(types)
      .map(([name, type]) => `${type} ${name}\n`)
      .join(""),
  );
  const files = { header, vartable, visdata: visdata.subarray(0, -4), flags: writeFlags(good) };
  return Object.entries(files).map(([name, bytes]) => ({ name: `scan.mir/${name}`, bytes }));
}
