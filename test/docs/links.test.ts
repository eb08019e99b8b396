import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PAGES, PROJECT, prose } from "./pages.ts";

/** As GitHub makes them from the headings. */
const anchors = (page: string) =>
  [...prose(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const links = (page: string) =>
  [...prose(page).matchAll(/(?:\]\(|src=")([^)"\s]+)/g)]
    .map(([, link]) => link)
    .filter((link) => !/^[a-z]+:/.test(link))
    .map((link) => {
      const [path, anchor] = link.split("#");
      return { page, link, target: path ? join(dirname(page), path) : page, anchor };
    });

test("every relative link and anchor in the manual resolves", () => {
  const broken = PAGES.flatMap(links).filter(
    ({ target, anchor }) => !existsSync(join(PROJECT, target)) || (anchor && !anchors(target).includes(anchor)),
  );
  expect(broken.map(({ page, link }) => `${page}: ${link}`)).toEqual([]);
});

test("the README links to every page", () => {
  const linked = links("README.md").map(({ target }) => target);
  expect(PAGES.filter((page) => !linked.includes(page))).toEqual(["README.md"]);
});
