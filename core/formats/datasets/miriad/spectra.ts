import { type Reads, readSpans, type SizedFile } from "../../../reads.ts";
import type { SpectralWindow, Spectrum, SpectrumRequest } from "../correlations.ts";

/** After a first word that gives the type, `flags` has 31 to a word, from the lowest bit. A set bit is good. */
const FLAGS_PER_WORD = 31;
const BATCH_CHANNELS = 1024 * 1024;

/** Where one window of one record lies. */
export interface Part {
  integration: number;
  first: number;
  second: number;
  window: number;
  product: number;
  offset: number;
  firstFlag: number;
  /** For values that are 16-bit integers, and null for floats. */
  scale: number | null;
  weight: number;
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

export function* readSpectra(
  files: { visdata: SizedFile; flags: SizedFile },
  windows: SpectralWindow[],
  parts: Part[],
  request: SpectrumRequest,
): Reads<void> {
  const wanted = parts.filter(({ integration, first, second, window }) =>
    request.wants(integration, first, second, window),
  );
  const slices = windows.map((_, window) => request.channels(window));
  const most = slices.reduce((max, [, count]) => Math.max(max, count), 1);
  const size = Math.ceil(BATCH_CHANNELS / most);
  const [values, flags, weights] = [new Float32Array(2 * most), new Uint8Array(size * most), new Float32Array(1)];
  for (let done = 0; done < wanted.length; done += size) {
    const batch = wanted.slice(done, done + size);
    const countOf = (k: number): number => slices[batch[k].window][1];
    const flagsOf = (k: number): Uint8Array => flags.subarray(k * most, k * most + countOf(k));
    const firstFlags = batch.map(({ firstFlag, window }) => firstFlag + slices[window][0]);
    yield* readSpans(
      files.flags,
      firstFlags.map(flagWordAt),
      (k) => flagWordAt(firstFlags[k] + countOf(k) - 1) + 4 - flagWordAt(firstFlags[k]),
      (k, bytes, at) => unpackFlags(bytes, at, firstFlags[k], flagsOf(k)),
    );
    yield* readSpans(
      files.visdata,
      batch.map(({ offset, window, scale }) => offset + slices[window][0] * channelBytes(scale)),
      (k) => countOf(k) * channelBytes(batch[k].scale),
      (k, bytes, at) => {
        const { integration, first, second, window, product, scale, weight } = batch[k];
        unpackValues(bytes, at, scale, values.subarray(0, 2 * countOf(k)));
        weights[0] = weight;
        const spectrum: Spectrum = {
          integration,
          first,
          second,
          window,
          product,
          start: 0,
          weightStart: 0,
          values,
          flags: flagsOf(k),
          stride: 1,
          weights,
          weightStride: 0,
        };
        request.visit(spectrum);
      },
    );
    request.onProgress((done + batch.length) / wanted.length);
  }
}
