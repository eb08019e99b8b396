import { expect, test } from "vitest";
import { planFiles } from "../../core/reduce-run.ts";
import { uvholText } from "./observatory-files.ts";
import { file } from "./samples.ts";

const table = (headings: string, cells: string, name = "a.csv") =>
  file(name, `${headings},daz,del,mag,pha\n${cells},0,0,1,0\n`);

/** Each place where a date can stand, and the time of day that it has there. */
const PLACES = {
  "a time column": [(date) => table("time", `${date} 10:20:30`), "10:20:30"],
  "a date column beside a clock": [(date) => table("date,time", `${date},10:20:30`), "10:20:30"],
  "a date column beside seconds": [(date) => table("date,time", `${date},12.5`)],
  "a date column alone": [(date) => table("date", date)],
  "a time column of dates": [(date) => table("time", date)],
  "a file's name": [(date) => table("ant", "1", `scan ${date.replaceAll("/", "-")}.csv`)],
  "nested folders": [(date) => table("ant", "1", `${date}/ant3.window1.csv`)],
  "DATE-OBS": [(date) => file("a", uvholText().replace("20260517", date))],
};

const plan = (input, settings = {}) => planFiles([input], { antenna: 3, frequencyGHz: 95, ...settings });
const ofDate = ({ findings }) => findings.filter(({ code }) => code === "date-ambiguous");

test.each(Object.entries(PLACES))("a date in %s is read if it is clear, and never guessed", (_, [write, time]) => {
  const clear = plan(write("13/04/2026"));
  expect(clear).toMatchObject({ observedAt: "2026-04-13", observedTime: time ? `2026-04-13T${time}Z` : null });
  expect(ofDate(clear)).toEqual([]);

  const unclear = plan(write("03/04/2026"));
  expect(unclear.observedAt).toBeNull();
  expect(ofDate(unclear)[0].message).toMatch(/ambiguous.*2026-04-03.* or 2026-03-04/);

  const settled = plan(write("03/04/2026"), { observedAt: "2026-03-04" });
  expect(settled).toMatchObject({ observedAt: "2026-03-04", observedTime: time ? `2026-03-04T${time}Z` : null });
  expect(ofDate(settled)).toEqual([]);
});

test("a folder's clear date settles that of the samples", () => {
  const { observedTime, findings } = plan(table("time", "03/04/2026 10:20:30", "2026-04-03/a.csv"));
  expect([observedTime, findings]).toEqual(["2026-04-03T10:20:30Z", []]);
});
