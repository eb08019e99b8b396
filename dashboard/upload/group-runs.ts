import { greatest, groups } from "d3-array";
import type { ChosenFile } from "./dropped-files.ts";

export interface ChosenRun {
  /** Its title, until it has a label. */
  name: string;
  files: ChosenFile[];
}

const ARCHIVE = /\.(tar|tar\.gz|tgz|zip)$/i;

/** The folder or archive that a file came as; empty for a loose file. */
const holderOf = ({ path }: ChosenFile): string => (path.includes("/") || ARCHIVE.test(path) ? path.split("/")[0] : "");
const isSettings = ({ path }: ChosenFile): boolean => path.toLowerCase() === "run.json";

function named(files: ChosenFile[]): ChosenRun {
  const holder = files.map(holderOf).find(Boolean);
  const { path } = greatest(files, (each) => (isSettings(each) ? -1 : each.file.size)) ?? files[0];
  return { name: holder ?? (files.length > 1 ? `${path} and ${files.length - 1} more` : path), files };
}

/** Of several archives or folders each is a run, and so are the loose files. A loose run.json goes with them all. */
export function groupRuns(files: ChosenFile[]): ChosenRun[] {
  if (files.length === 0) throw new Error("There are no files in that. Choose a run’s files, folder or archive.");
  // A MeasurementSet's contents, dropped without its folder, come with a subfolder for each of its tables.
  if (files.some(({ path }) => path === "table.info")) return [{ name: "MeasurementSet", files }];
  if (new Set(files.map(holderOf).filter(Boolean)).size < 2) return [named(files)];
  const data = files.filter((file) => !isSettings(file));
  return groups(data, holderOf).map(([, own]) => named([...own, ...files.filter(isSettings)]));
}
