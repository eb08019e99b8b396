import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const CLIENT = fileURLToPath(new URL("./", import.meta.url));

/** The licences of the libraries in the bundle, which ask to travel with their code. */
function licences(inputs: string[]): string {
  const folders = new Set(inputs.flatMap((input) => input.match(/^.*node_modules\/[^/]+/)?.[0] ?? []));
  return [...folders]
    .map((folder) => {
      const file = readdirSync(join(CLIENT, folder)).find((name) => /^licen[sc]e/i.test(name));
      if (!file) throw new Error(`${folder} is in the dashboard's bundle, but has no licence file`);
      return `${basename(folder)}\n\n${readFileSync(join(CLIENT, folder, file), "utf8")}`;
    })
    .join("\n\n");
}

/** The dashboard's files by name. This needs the source tree and its development dependencies. */
export function bundleDashboard(): Record<string, string> {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: CLIENT,
    entryPoints: ["app.tsx", "app.css", "index.html", "icon.svg"],
    loader: { ".html": "copy", ".svg": "copy" },
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    outdir: "public",
    metafile: true,
    write: false,
  });
  const files = Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  return { ...files, "licences.txt": licences(inputs) };
}
