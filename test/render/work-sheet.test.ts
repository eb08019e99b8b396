import { expect, test } from "vitest";
import { InputError } from "../../core/input-error.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { panelOutlines } from "../../core/telescope/panels.ts";
import { workSheet } from "../../render/work-sheet.ts";
import { madeUpReduction } from "./made-up.ts";

const MOVES_UM = { "2-3": [-127, 254, 7, 3], "4-1": [8, 8, 8, 8], "4-2": [50, 50, 50, 50] };

function reductionOf(dish = BUILT_IN_DISHES.sma, trusted = true) {
  const { result } = madeUpReduction(dish);
  const panels = panelOutlines(dish.panels).map((panel) => ({
    ...panel,
    ...panel.sector,
    screws: panel.screws.map((screw, i) => ({
      ...screw,
      moveUm: MOVES_UM[panel.name]?.[i] ?? 0,
      uncertaintyUm: panel.name === "4-2" ? 20 : 2,
    })),
  }));
  return {
    result: { ...result, quality: { trusted }, warnings: ["The gain <b>drifts</b>."] },
    panels: { panels, warnings: ["Make the focus correction as well."] },
  };
}

const sheet = async (more = {}) =>
  new TextDecoder().decode((await workSheet({ reduction: reductionOf(), ...more })).bytes);
const rowsOf = (page) =>
  [...page.matchAll(/<tbody>(.*?)<\/tbody>/gs)].flatMap(([, body]) =>
    body
      .trim()
      .split("\n")
      .map((row) =>
        row
          .split(/<\/t[hd]>/)
          .slice(0, -1)
          .map((cell) => cell.replace(/<[^>]*>/g, "")),
      ),
  );

test.each([
  [{}, ["▼ lower 127", "▲ raise 254", "▲ raise 7", "leave"]],
  [{ unit: "mils" }, ["▼ lower 5.0", "▲ raise 10.0", "▲ raise 0.3", "leave"]],
  [{ unit: "turns", pitchMm: 0.5 }, ["▼ lower 0.25", "▲ raise 0.51", "▲ raise 0.01", "leave"]],
])("with %o, it lists only the panel whose move is large and significant, by the site's name", async (more, moves) => {
  const page = await sheet(more);
  expect(rowsOf(page)).toEqual([["b_3", "2-3", ...moves]]);
  expect(page.match(/class="box"/g)).toHaveLength(3);
});

test("a smaller least move lists more panels, ring by ring", async () => {
  const page = await sheet({ minMoveUm: 5 });
  expect(rowsOf(page).map(([name]) => name)).toEqual(["b_3", "d_1"]);
  expect(page.match(/Ring \d/g)).toEqual(["Ring 2", "Ring 4"]);
});

test("it shows the result's warnings and users' text as text, and fetches nothing", async () => {
  const page = await sheet({ label: "<script>" });
  expect(page).toContain("The gain &lt;b&gt;drifts");
  expect(page).toContain("Make the focus correction as well.");
  expect(page).not.toMatch(/<script|src=|href=|>(false|null|undefined)/);
});

test.each([
  ["vla", 1],
  ["sma", -1],
])("on %s, the sketch puts a panel's end toward the next number", async (id, side) => {
  const page = await sheet({ reduction: reductionOf(BUILT_IN_DISHES[id]) });
  // At the top of the dish, clockwise is to the right.
  expect(Math.sign(Number(/<text x="([^"]*)"[^>]*>Outer end/.exec(page)[1]))).toBe(side);
});

test("an untrusted result lists no move", async () => {
  const page = await sheet({ reduction: reductionOf(BUILT_IN_DISHES.sma, false) });
  expect(rowsOf(page)).toEqual([]);
  expect(page).toContain("Turn no screw");
});

test("turns without a pitch, and a dish without panels, are refused", async () => {
  await expect(sheet({ unit: "turns" })).rejects.toThrow(InputError);
  await expect(sheet({ reduction: madeUpReduction() })).rejects.toThrow(/no panel layout/);
});
