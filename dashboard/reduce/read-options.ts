import type { ReductionOptions } from "../../core/settings.ts";

export const MASK_FIELDS = { innerRadiusM: "Inner radius", outerRadiusM: "Outer radius", strutWidthM: "Strut width" };
export const DESCRIBED = "described";

function readDish(form: FormData): ReductionOptions["dish"] {
  if (form.get("dish") !== DESCRIBED) return String(form.get("dish")) || undefined;
  try {
    return JSON.parse(String(form.get("description")));
  } catch (error) {
    throw new Error(`The dish’s description is not JSON: ${(error as Error).message}`);
  }
}

/** Numbers from fields named `prefix` + number whose value is `choice`. */
function chosen(form: FormData, prefix: string, choice: string): number[] {
  return [...form].flatMap(([name, value]) =>
    name.startsWith(prefix) && value === choice ? Number(name.slice(prefix.length)) : [],
  );
}

/** Nothing, an empty list and an empty mask all ask for the same, as do two lists in another order. */
function canonical(value: unknown): string {
  return JSON.stringify(Array.isArray(value) ? value.toSorted() : value)?.replace(/^(\[\]|\{\})$/, "") ?? "";
}

/**
 * The options to send: the earlier overrides, with what the user changed from those in force.
 * An untouched option is not sent, so that run.json still decides it.
 */
export function readOptions(form: FormData, inForce: ReductionOptions, overrides: ReductionOptions): ReductionOptions {
  const mask = Object.keys(MASK_FIELDS).filter((name) => form.get(name) !== "");
  const entered: ReductionOptions = {
    dish: readDish(form),
    fitRegion: Object.fromEntries(mask.map((name) => [name, Number(form.get(name))])),
    removeDiffraction: form.get("diffraction") === "" ? undefined : form.get("diffraction") === "true",
    excludeReferences: chosen(form, "reference-", "exclude"),
    keepReferences: chosen(form, "reference-", "keep"),
    excludeWindows: chosen(form, "window-", "exclude"),
  };
  const changes = Object.entries(entered).filter(
    ([name, value]) => canonical(value) !== canonical(inForce[name as keyof ReductionOptions]),
  );
  return { ...overrides, ...Object.fromEntries(changes) };
}
