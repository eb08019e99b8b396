import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import { listSources } from "./list-sources.ts";

// The package ships bundles, because finding and compiling some hundreds of modules was most of its start-up time.

const OPTIONS = {
  bundle: true,
  platform: "node",
  target: "node20",
  // These load files that lie beside them, or are large and seldom needed.
  external: ["sharp", "cbor-extract", "fs-native-extensions", "fontkit", "piscina", "@aws-sdk/*"],
  metafile: true,
} satisfies BuildOptions;

const AS_MODULE = {
  format: "esm",
  // The CommonJS libraries within need it for Node's own modules.
  banner: {
    js: 'import { createRequire as requireAt } from "node:module"; const require = requireAt(import.meta.url);',
  },
} satisfies BuildOptions;

/** A thread's entry. Each is written beside the command, under its own name, which is where the code that starts it looks. */
const WORKER = /^(cli|infra\/local)\/.*\bworker\.ts$/;

/** The server's libraries are half of the code, and commander loads child_process for a feature that is not used. */
const WITHOUT_SERVER: Plugin = {
  name: "without-server",
  setup(bundle) {
    bundle.onResolve({ filter: /^(?:\.\/commands\/serve\.ts|node:child_process)$/ }, ({ path, importer }) =>
      /(?:program\.ts|commander.lib.command\.js)$/.test(importer) ? { path, namespace: "omitted" } : undefined,
    );
    bundle.onLoad({ filter: /^/, namespace: "omitted" }, () => ({ contents: "module.exports = {};" }));
  },
};

/** Writes the library to dist/core, and the command and its threads to dist/cli. */
export async function bundlePackage(): Promise<void> {
  const results = await Promise.all([
    // No banner: the library imports nothing of Node's, so it runs in a browser too.
    build({ ...OPTIONS, format: "esm", entryPoints: ["core/index.ts"], outdir: "dist/core" }),
    build({
      ...OPTIONS,
      ...AS_MODULE,
      entryPoints: listSources().filter((path) => WORKER.test(path)),
      entryNames: "[name]",
      splitting: true,
      // In a chunk of its own, a CommonJS library would lose its named exports.
      external: [...OPTIONS.external, "tar-stream", "yauzl"],
      outdir: "dist/cli",
    }),
    bundleCommand("command.js", [WITHOUT_SERVER]),
    bundleCommand("serve.js", []),
  ]);
  copyFileSync("scripts/launch-command.js", "dist/cli/main.js");
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  writeFileSync("dist/LICENSES.txt", [...folders].map(licenceOf).join("\n\n----\n\n"));
}

/** Node 20 can keep the compiled code of a script but not of a module, so the command is one function in a script. */
async function bundleCommand(name: string, plugins: Plugin[]): Promise<{ metafile: Metafile }> {
  const outfile = `dist/cli/${name}`;
  const result = await build({
    ...OPTIONS,
    format: "cjs",
    stdin: { contents: 'import "./cli/main.ts";', resolveDir: "." },
    outfile,
    plugins,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "importMetaUrl" },
    banner: { js: '(function (require, importMetaUrl) { "use strict";' },
    footer: { js: "})" },
    // Names are kept for stack traces.
    minifyWhitespace: true,
    lineLimit: 500,
  });
  // Pure ASCII needs no decoding. esbuild escapes strings, but not regular expressions or tagged templates.
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(outfile, readFileSync(outfile, "utf8").replace(/[\u0080-\uffff]/g, escaped));
  return result;
}

function licenceOf(folder: string): string {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const texts = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  return [`${name} (${license})`, ...texts.map((file) => readFileSync(`${folder}/${file}`, "utf8"))].join("\n\n");
}

/** V8 compiles a function when it is first called, so the cache is taken after real reductions: of text and of a data set. */
export function writeCodeCache(): void {
  const cwd = mkdtempSync(join(tmpdir(), "holofocus-build-"));
  const command = resolve("dist/cli/main.js");
  const env = { ...process.env, HOLOFOCUS_WRITE_CODE_CACHE: "true" };
  try {
    execFileSync(process.execPath, [command, "simulate", "run.tar.gz"], { cwd });
    // Each run adds to the cache that it starts from.
    for (const input of [[resolve("test/fixtures/small.ms.tar.gz"), "--json"], ["run.tar.gz"]])
      execFileSync(process.execPath, [command, "reduce", ...input, "--quiet"], { cwd, env, stdio: "ignore" });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
