import { expect, test } from "vitest";
import { groupRuns } from "../../dashboard/upload/group-runs.ts";

test.each([
  [["rgin.dat"], { "rgin.dat": ["rgin.dat"] }],
  [["run.json", "a.amp", "a.pha"], { "a.amp and 2 more": ["run.json", "a.amp", "a.pha"] }],
  [["w1.csv.gz", "w2.csv.gz"], { "w1.csv.gz and 1 more": ["w1.csv.gz", "w2.csv.gz"] }],
  [
    ["table.info", "FEED/table.dat", "STATE/table.dat"],
    { MeasurementSet: ["table.info", "FEED/table.dat", "STATE/table.dat"] },
  ],
  [["run.json", "mon.zip"], { "mon.zip": ["run.json", "mon.zip"] }],
  [["mon/ant3.txt", "mon/old.zip", "tue/ant3.txt"], { mon: ["mon/ant3.txt", "mon/old.zip"], tue: ["tue/ant3.txt"] }],
  [
    ["mon.tar.gz", "run.json", "tue.TGZ", "wed.csv"],
    {
      "mon.tar.gz": ["mon.tar.gz", "run.json"],
      "tue.TGZ": ["tue.TGZ", "run.json"],
      "wed.csv and 1 more": ["wed.csv", "run.json"],
    },
  ],
])("a drop of %j", (paths, runs) => {
  const grouped = groupRuns(paths.map((path) => ({ path, file: new File([], path) })));
  expect(Object.fromEntries(grouped.map(({ name, files }) => [name, files.map(({ path }) => path)]))).toEqual(runs);
});
