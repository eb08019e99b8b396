import { expect, test } from "vitest";
import { InputError } from "../../core/input-error.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { raster, writeMiriad } from "./miriad.ts";
import { extract, smallMeasurementSet, survey, withFile } from "./read.ts";

const CASES = Number(process.env.FUZZ_CASES ?? 250);
const WORDS = [0, 1, 0x7fffffff, 0xffffffff, 0x80000000, 0x10000, 0x7ff80000];
const miriad = writeMiriad(raster([2], { grid: 7 }), { channels: 2 });

/** Cuts a file, or changes a byte or a word. Headers and indices lie near a file's ends, so most changes go there. */
function spoil(bytes, uniform) {
  const below = (limit) => Math.floor(uniform() * limit);
  const near = Math.floor((bytes.length - 4) * uniform() ** (1 + below(4)));
  const at = Math.max(0, below(4) ? near : bytes.length - 4 - near);
  const kind = below(8);
  if (kind === 0) return bytes.subarray(0, at);
  if (kind < 4) bytes[at] ^= 1 << below(8);
  else bytes[kind % 2 ? "writeUInt32BE" : "writeUInt32LE"](WORDS[below(WORDS.length)], at);
  return bytes;
}

test.each([
  ["MeasurementSet", await smallMeasurementSet()],
  ["Miriad", miriad],
])("a damaged %s gives finite samples or an InputError, and is never read past its end", (_, files) => {
  const { uniform } = seededRandom(17);
  const read = new Set();
  extract(files, {}, ({ name }) => read.add(name));
  let refused = 0;
  for (let n = 0; n < CASES; n++) {
    const name = [...read][Math.floor(uniform() * read.size)];
    const spoiled = withFile(files, name, (bytes) => spoil(bytes, uniform));
    const sizes = new Map(spoiled.map((file) => [file.name, file.bytes.length]));
    try {
      const { windows } = extract(spoiled, {}, (range) => {
        if (!(range.offset >= 0 && range.offset + range.length <= sizes.get(range.name)))
          throw new RangeError(range.name);
      });
      for (const { l, m, timeS, visibility, weight } of windows.flatMap(({ observation }) => observation ?? [])) {
        expect([l, m, timeS, visibility, weight].every((values) => values.every(Number.isFinite))).toBe(true);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`Case ${n}, in ${name}`, { cause: error });
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(CASES / 10);
});

test.each(["visdata", "flags"])("Miriad's %s is known to be cut short wherever it is cut", (name) => {
  for (const fraction of [0, 0.25, 0.5, 0.999]) {
    const cut = withFile(miriad, name, (bytes) => bytes.subarray(0, Math.floor(fraction * bytes.length)));
    expect(() => survey(cut)).toThrow(`${name}: the file is damaged or cut short`);
  }
});
