import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { loadFolder, readFrom } from "../support/folder-reads.ts";
import { compareTable } from "./compare.ts";

const folder = mkdtempSync(join(tmpdir(), "holofocus-casacore-"));
afterAll(() => rmSync(folder, { recursive: true }));
// Debian's python3-casacore is for Debian's own Python, whatever is first on the path.
execFileSync("/usr/bin/python3", [join(import.meta.dirname, "write-tables.py"), folder]);
const tables = readdirSync(folder).filter((name) => !name.endsWith(".json"));

test("casacore wrote every table", () => expect(tables).toHaveLength(58));

test.each(tables)("every cell of %s is as casacore reads it", (name) => {
  const files = loadFolder(join(folder, name));
  const expected = JSON.parse(readFileSync(join(folder, `${name}.json`), "utf8"));
  expect(readFrom(files, compareTable(files, expected))).toBeGreaterThanOrEqual(1800);
});
