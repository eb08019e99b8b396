import { posix } from "node:path";
import { expect, test } from "vitest";
import { findImportFaults } from "../../scripts/import-rules.ts";

const importing = (from: string, to: string, statement = 'import { a } from "PATH";'): [string, string] => [
  from,
  statement.replace("PATH", `./${posix.relative(posix.dirname(from), to)}`),
];
const faults = (...files: [string, string][]) => findImportFaults(new Map(files));

test.each([
  ["core/fitting/a.ts", "core/imaging/b.ts"],
  ["core/reduce-run.ts", "core/checks/b.ts"],
  ["core/findings/a.ts", "core/antenna-id.ts"],
  ["render/a.ts", "core/reduce-run.ts"],
  ["functions/api/a.ts", "functions/shared/b.ts"],
  ["cli/a.ts", "infra/local/b.ts"],
])("%s may import %s, and not the other way round", (from, to) => {
  expect(faults(importing(from, to))).toEqual([]);
  expect(faults(importing(to, from))).toEqual([expect.stringContaining(`${to} imports ${from}`)]);
});

test.each([
  ["render/a.ts", "unpack/b.ts"],
  ["functions/combine/a.ts", "functions/api/b.ts"],
  ["infra/local/a.ts", "infra/aws/b.ts"],
  ["core/unlisted/a.ts", "core/numerics/b.ts"],
  ["cli/a.ts", "test/b.ts"],
])("%s and %s may not import each other", (a, b) => {
  expect(faults(importing(a, b), importing(b, a))).toHaveLength(2);
});

test.each([
  'import type { A } from "PATH";',
  'import {\n  a,\n  type B,\n} from "PATH";',
  'export { a } from "PATH";',
  'export * from "PATH";',
  'import "PATH";',
  'const { a } = await import("PATH");',
])("%j counts as an import", (statement) => {
  expect(faults(importing("core/a.ts", "render/b.ts", statement))).toHaveLength(1);
});

test("the dashboard takes types from the API, and no code", () => {
  const paths = ["dashboard/a.tsx", "functions/api/b.ts"] as const;
  expect(faults(importing(...paths, 'import type { A } from "PATH";'))).toEqual([]);
  expect(faults(importing(...paths))).toHaveLength(1);
});

test("the simulator may read a dish's description, but reaches no formula of the reduction, even through it", () => {
  const described = importing("core/simulate/a.ts", "core/telescope/schema.ts");
  expect(faults(described)).toEqual([]);
  expect(faults(importing("core/simulate/a.ts", "core/imaging/b.ts"))).toHaveLength(1);
  expect(faults(described, importing("core/telescope/schema.ts", "core/telescope/aberrations.ts"))).toHaveLength(1);
});
