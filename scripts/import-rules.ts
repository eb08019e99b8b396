import { posix } from "node:path";

/**
 * For each folder, its parts in order. A part may import from itself and from earlier rows only, so parts that share
 * a row do not import each other. "*" stands for each of the folder's other files. Biome finds cycles between files.
 */
const ORDER: Record<string, string[][]> = {
  "": [["core"], ["unpack", "render"], ["functions"], ["dashboard"], ["infra"], ["cli"], ["scripts"]],
  "core/": [
    ["input-error.ts", "antenna-id.ts", "version.ts"],
    ["reads.ts"],
    ["numerics", "casacore"],
    ["findings"],
    ["telescope"],
    ["settings.ts"],
    ["results"],
    ["formats"],
    ["imaging"],
    ["flagging"],
    ["calibration"],
    ["window"],
    ["fitting"],
    ["uncertainty"],
    ["checks"],
    ["advice"],
    ["campaign"],
    ["simulate"],
    ["*"],
  ],
  "functions/": [
    ["wiring.ts"],
    ["shared"],
    ["api", "ingest", "extract", "reduce-window", "combine", "record-failure", "sweep"],
  ],
  "infra/": [["*"], ["aws", "local"]],
};

/** A formula that the simulator shared with the reduction could be wrong in both, and no test would see it. */
const SIMULATOR = "core/simulate/";
const PHYSICS =
  /^core\/(imaging|flagging|calibration|window|fitting|uncertainty|checks|advice|campaign|telescope)\/(?!(schema|built-in|dishes|panels|panel-faults|struts)\.ts$)/;

interface Import {
  to: string;
  typeOnly: boolean;
}

/** Biome's formatting keeps these statements regular enough for a pattern. */
function importsOf(path: string, source: string): Import[] {
  const statement = /(?:^(?:import|export) (type )?(?:[^;"]*? from )?|\bimport\(\s*)"(\.[^"]+)"/gm;
  return [...source.matchAll(statement)].map(([, type, specifier]) => ({
    to: posix.join(posix.dirname(path), specifier),
    typeOnly: type !== undefined,
  }));
}

function placeIn(folder: string, path: string): { part: string; row: number } {
  const [name] = path.slice(folder.length).split("/");
  const rows = ORDER[folder];
  const part = name.includes(".") && !rows.flat().includes(name) ? "*" : name;
  return { part, row: rows.findIndex((parts) => parts.includes(part)) };
}

function faultOf(from: string, { to, typeOnly }: Import): string | undefined {
  for (const folder of Object.keys(ORDER).filter((each) => from.startsWith(each) && to.startsWith(each))) {
    const [source, target] = [placeIn(folder, from), placeIn(folder, to)];
    if (source.part === target.part) continue;
    const unknown = [source, target].find(({ row }) => row < 0);
    if (unknown) return `${folder}${unknown.part} has no place in the order`;
    if (target.row >= source.row) return `${folder}${target.part} does not come before ${folder}${source.part}`;
  }
  if (from.startsWith("dashboard/") && /^(functions|unpack)\//.test(to) && !typeOnly) {
    return "the dashboard may take only types from the server's code";
  }
  return undefined;
}

/** Each import that breaks a rule, in words. `sources` holds each file's text by its path in the project. */
export function findImportFaults(sources: Map<string, string>): string[] {
  const graph = new Map([...sources].map(([path, source]) => [path, importsOf(path, source)]));
  const faults = [...graph].flatMap(([from, imports]) =>
    imports.flatMap((each) => {
      const fault = faultOf(from, each);
      return fault ? `${from} imports ${each.to}: ${fault}.` : [];
    }),
  );
  // A set visits what is added to it on the way, so this follows indirect imports too.
  const simulated = new Set([...graph.keys()].filter((path) => path.startsWith(SIMULATOR)));
  for (const from of simulated) {
    for (const { to } of graph.get(from) ?? []) {
      if (PHYSICS.test(to)) faults.push(`${from} imports ${to}: the simulator must not reach the reduction's physics.`);
      else simulated.add(to);
    }
  }
  return [...new Set(faults)];
}

export const SOURCE_FOLDERS = ORDER[""].flat();
