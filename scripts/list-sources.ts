import { readdirSync } from "node:fs";
import { SOURCE_FOLDERS } from "./import-rules.ts";

function walk(folder: string): string[] {
  const children = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== "node_modules");
  const paths = children.map((child) =>
    child.isDirectory() ? walk(`${folder}/${child.name}`) : `${folder}/${child.name}`,
  );
  return [folder, ...paths.flat()];
}

/** The paths of the source's files and folders, from the project's root. */
export function listSources(): string[] {
  return SOURCE_FOLDERS.flatMap(walk);
}
