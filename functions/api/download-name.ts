import type { Context as HonoContext } from "hono";

/** The stem says these already. */
const IN_STEM = ["revision", "window"];
const MAX_CHOICES_LENGTH = 120;

/**
 * A Content-Disposition header that names a file after all that was asked for, so that two different files never pass
 * for each other. A first revision with no choices has the plain name, as in ID-ant3-panels.csv.
 */
export function disposition(c: HonoContext, stem: string, revision = 1): string {
  const [, name, ending] = /([^/.]*)([^/]*)$/.exec(c.req.path) ?? [];
  const choices = Object.entries(c.req.query())
    .filter(([key]) => !IN_STEM.includes(key))
    .map(([key, value]) => (key === "title" && value === "false" ? "-untitled" : `-${key}_${value}`))
    .join("")
    .slice(0, MAX_CHOICES_LENGTH);
  const fileName = `${stem}${revision > 1 ? `-r${revision}` : ""}-${name}${choices}${ending}`;
  return `inline; filename="${fileName.replace(/[^\w.-]/g, "_")}"`;
}
