import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const PROJECT = join(import.meta.dirname, "../..");

export const PAGES = [
  "README.md",
  ...readdirSync(join(PROJECT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

const read = (page: string) => readFileSync(join(PROJECT, page), "utf8");

export const codeBlocks = (page: string) =>
  [...read(page).matchAll(FENCED)].map(([, language, code]) => ({ language, code }));

export const prose = (page: string) => read(page).replace(FENCED, "");
