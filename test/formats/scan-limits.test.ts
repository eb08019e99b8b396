import { expect, test } from "vitest";
import { LIMITS, LimitError } from "../../core/formats/limits.ts";
import { parseWindowFile } from "../../core/formats/window-file.ts";
import { reduceWindow } from "../../core/reduce-window.ts";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { file } from "./samples.ts";

const NAME = "ant3.window1.csv";
const numbers = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
const reduce = (input: ReturnType<typeof file>) => () =>
  reduceWindow({ scan: parseWindowFile(input), antenna: 3, window: 1, frequencyGHz: 95, options: {} });

function withReferences(count: number) {
  const files = simulateRun({ gridSize: 15, frequenciesGHz: [95], references: [1] });
  const text = new TextDecoder().decode(files.find(({ name }) => name === NAME)?.bytes);
  const copies = (cells: string) => numbers(count).map((n) => `${n + 3},${cells}`);
  return file(
    NAME,
    text.replace(/^1,(.*\n)/gm, (_, cells) => copies(cells).join("")),
  );
}

test("a window may have as many references as the limit, and no more", () => {
  const limit = LIMITS.referencesPerWindow;
  expect(reduce(withReferences(limit))().references).toHaveLength(limit);
  const past = reduce(withReferences(limit + 1));
  expect(past).toThrow(LimitError);
  expect(past).toThrow(`${NAME}: there are ${limit + 1} references, and the limit is ${limit}`);
});

test.each(["daz", "del"])("a grid with too many points along %s is refused", (column) => {
  const count = LIMITS.gridSide + 1;
  const rows = numbers(9).flatMap((across) =>
    numbers(count).map((along) => {
      const offsets = [along - Math.ceil(count / 2), across - 5];
      const amplitude = 1 / (1 + Math.hypot(...offsets) ** 2);
      return `1,${column === "daz" ? offsets : offsets.toReversed()},${amplitude.toFixed(6)},${along % 180}\n`;
    }),
  );
  const past = reduce(file(NAME, `ant,daz,del,mag,pha\n${rows.join("")}`));
  expect(past).toThrow(LimitError);
  expect(past).toThrow(`${NAME}: the grid has ${count} points along ${column}, and the limit is ${LIMITS.gridSide}`);
});
