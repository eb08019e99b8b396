import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { FUNCTIONS, type FunctionWiring } from "../../../functions/wiring.ts";
import { buildDashboard } from "../../build-dashboard.ts";
import { PROJECT_DIR } from "../project-dir.ts";
import type { Architecture } from "./architecture.ts";
import { copySharp } from "./copy-sharp.ts";
import { makeWorldReadable } from "./world-readable.ts";

const FONT_FILES = ["package.json", "LICENSE", "ttf/DejaVuSans.ttf", "ttf/DejaVuSans-Bold.ttf"];
/** CommonJS dependencies call `require`, which an ES module lacks. */
const BANNER =
  'import { createRequire as createBundleRequire } from "node:module"; const require = createBundleRequire(import.meta.url);';

/** Writes each function's code to `outDir/NAME`, as Lambda will unpack it. */
export async function buildBundles(outDir: string, architecture: Architecture): Promise<void> {
  await Promise.all(FUNCTIONS.map((wiring) => buildBundle(wiring, join(outDir, wiring.name), architecture)));
}

async function buildBundle({ name, draws }: FunctionWiring, dir: string, architecture: Architecture): Promise<void> {
  rmSync(dir, { recursive: true, force: true });
  await build({
    absWorkingDir: PROJECT_DIR,
    entryPoints: [`infra/aws/entries/${name}.ts`],
    outfile: join(dir, "index.mjs"),
    bundle: true,
    platform: "node",
    target: "node24",
    format: "esm",
    // The AWS SDK is bundled so that the tested version runs. Its ES build lets unused commands be dropped.
    mainFields: ["module", "main"],
    // cbor-extract is an optional native addon, which cbor-x does without.
    external: ["sharp", "cbor-extract"],
    banner: { js: BANNER },
    // Names are kept for the stack traces in the logs.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
  });
  if (draws) addDrawingFiles(dir, architecture);
  makeWorldReadable(dir);
}

function addDrawingFiles(dir: string, architecture: Architecture): void {
  copySharp(dir, architecture);
  for (const file of FONT_FILES) {
    const path = join("node_modules/dejavu-fonts-ttf", file);
    cpSync(join(PROJECT_DIR, path), join(dir, path));
  }
  // fontkit's Unicode table is read from beside the code that uses it.
  cpSync(join(PROJECT_DIR, "node_modules/unicode-properties/data.trie"), join(dir, "data.trie"));
  buildDashboard(join(dir, "public"));
}
