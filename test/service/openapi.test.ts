import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { createCloud } from "../support/cloud.ts";

const file = join(import.meta.dirname, "../../openapi.yaml");

test("openapi.yaml is what the routes say; if not, run `npm run openapi`", async () => {
  expect(parse(readFileSync(file, "utf8"))).toEqual(await createCloud().get("/v1/openapi.json"));
});

test("openapi.yaml is clean under redocly's strict rules", () => {
  const cli = join(dirname(createRequire(import.meta.url).resolve("@redocly/cli/package.json")), "bin/cli.js");
  const lint = spawnSync(process.execPath, [cli, "lint", "--extends=recommended-strict", file], { encoding: "utf8" });
  expect(lint.status, lint.stdout + lint.stderr).toBe(0);
});

test("a named schema that may be null admits null there, and nowhere else", () => {
  const { SettingsOverrides, Xyz } = parse(readFileSync(file, "utf8")).components.schemas;
  expect(SettingsOverrides.properties.fitRegion.anyOf).toContainEqual({ type: "null" });
  expect(Xyz.type).toBe("object");
});
