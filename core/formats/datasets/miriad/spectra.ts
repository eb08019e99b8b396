import { type Reads, readSpans, type SizedFile } from "../../../reads.ts";
import type { Spectrum, SpectrumRequest } from "../correlations.ts";

/** After a first word that gives the type, `flags` has 31 to a word, from the lowest bit. A set bit is good. */
const FLAGS_PER_WORD = 31;
const BATCH = { channels: 1024 * 1024, parts: 65_536 };

/** One baseline and product of one integration. */
export interface UvRecord {
  integration: number;
  first: number;
  second: number;
  product: number;
  /** Each window, and its first channel in the record. Records share it. */
  layout: { window: number; start: number }[];
  offset: number;
  firstFlag: number;
  /** For values that are 16-bit integers, and null for floats. */
  scale: number | null;
  weight: number;
}

/** The wanted channels of one window of a record. */
interface Part {
  record: UvRecord;
  window: number;
  start: number;
  count: number;
}

/** The byte of `flags` at which the word of this flag begins. */
export const flagWordAt = (flag: number): number => 4 * (1 + Math.floor(flag / FLAGS_PER_WORD));

export const channelBytes = (scale: number | null): number => (scale === null ? 8 : 4);

function unpackFlags(bytes: Uint8Array, at: number, firstFlag: number, out: Uint8Array): void {
  for (let k = 0, bit = firstFlag % FLAGS_PER_WORD, word = at; k < out.length; k++) {
    out[k] = ((bytes[word + 3 - (bit >> 3)] >> (bit & 7)) & 1) ^ 1;
    bit = (bit + 1) % FLAGS_PER_WORD;
    if (bit === 0) word += 4;
  }
}

function unpackValues(bytes: Uint8Array, at: number, scale: number | null, out: Float32Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset + at);
  for (let k = 0; k < out.length; k++) out[k] = scale === null ? view.getFloat32(4 * k) : scale * view.getInt16(2 * k);
}

function* readBatch(
  files: Record<"visdata" | "flags", SizedFile>,
  parts: Part[],
  visit: SpectrumRequest["visit"],
): Reads<void> {
  const flags = parts.map(({ count }) => new Uint8Array(count));
  const firstFlags = parts.map(({ record, start }) => record.firstFlag + start);
  yield* readSpans(
    files.flags,
    firstFlags.map(flagWordAt),
    (k) => flagWordAt(firstFlags[k] + parts[k].count - 1) + 4 - flagWordAt(firstFlags[k]),
    (k, bytes, at) => unpackFlags(bytes, at, firstFlags[k], flags[k]),
  );
  const values = new Float32Array(2 * parts.reduce((most, { count }) => Math.max(most, count), 0));
  const shared = { values, start: 0, stride: 1, weights: new Float32Array(1), weightStart: 0, weightStride: 0 };
  const spectrum: Spectrum = { integration: 0, first: 0, second: 0, window: 0, product: 0, flags: flags[0], ...shared };
  yield* readSpans(
    files.visdata,
    parts.map(({ record, start }) => record.offset + start * channelBytes(record.scale)),
    (k) => parts[k].count * channelBytes(parts[k].record.scale),
    (k, bytes, at) => {
      const { integration, first, second, product, scale, weight } = parts[k].record;
      unpackValues(bytes, at, scale, values.subarray(0, 2 * parts[k].count));
      spectrum.weights[0] = weight;
      visit(Object.assign(spectrum, { integration, first, second, product, window: parts[k].window, flags: flags[k] }));
    },
  );
}

export function* readSpectra(
  files: Record<"visdata" | "flags", SizedFile>,
  records: UvRecord[],
  request: SpectrumRequest,
): Reads<void> {
  let [parts, channels]: [Part[], number] = [[], 0];
  for (const [k, record] of records.entries()) {
    for (const { window, start } of request.integrations[record.integration] ? record.layout : []) {
      if (!request.wants(record.integration, record.first, record.second, window)) continue;
      const [first, count] = request.channels(window);
      parts.push({ record, window, start: start + first, count });
      channels += count;
    }
    if (channels < BATCH.channels && parts.length < BATCH.parts && k < records.length - 1) continue;
    yield* readBatch(files, parts, request.visit);
    request.onProgress((k + 1) / records.length);
    [parts, channels] = [[], 0];
  }
}
