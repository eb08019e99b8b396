import type { Field } from "./fields.ts";

/** Settings as they are being typed. The service checks them, so a value may still be of the wrong kind. */
export type Draft = Record<string, unknown>;

/** A draft, and the way to change it. */
export interface Editing {
  draft: Draft;
  onChange(draft: Draft): void;
}

export const isDraft = (value: unknown): value is Draft =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function valueAt(draft: Draft, key: string): unknown {
  return key.split(".").reduce<unknown>((level, name) => (isDraft(level) ? level[name] : undefined), draft);
}

/** An undefined value takes the key out, and with it any level that is left empty. */
export function withValue(draft: Draft, key: string, value: unknown): Draft {
  const [name, ...deeper] = key.split(".");
  const { [name]: old, ...others } = draft;
  if (deeper.length === 0) return value === undefined ? others : { ...draft, [name]: value };
  const inner = withValue(isDraft(old) ? old : {}, deeper.join("."), value);
  return Object.keys(inner).length === 0 ? others : { ...draft, [name]: inner };
}

/** Text that is no plain number is kept as it is: it may be an antenna's name. */
const numberOrText = (text = ""): number | string => (/^[+-]?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : text);

export function parseField({ kind, choices }: Field, typed: string): unknown {
  const text = typed.trim();
  if (text === "") return undefined;
  if (choices) return choices.find(([value]) => String(value) === text)?.[0];
  if (kind === undefined) return Number(text);
  if (kind === "text") return text;
  const items = text.split(kind === "list" ? /[\s,]+/ : /\s*,\s*/).filter(Boolean);
  if (kind !== "pairs") return kind === "list" ? items.map(numberOrText) : items;
  return items
    .map((pair) => pair.split(/\s*:\s*/))
    .map(([radius, width]) => ({ fromRadiusM: numberOrText(radius), widthM: numberOrText(width) }));
}

export function formatField(value: unknown): string {
  if (Array.isArray(value)) return value.map(formatField).join(", ");
  return isDraft(value) ? `${value.fromRadiusM}: ${value.widthM}` : String(value ?? "");
}

/** Unlike null, these also undo for one antenna what is set for all. */
const NOTHING: Draft = {
  excludeAntennas: [],
  excludeReferences: [],
  keepReferences: [],
  excludeWindows: [],
  fitRegion: {},
};

/**
 * What to send for a new revision: the earlier overrides, with what the draft changes from the settings in force.
 * An untouched setting is not sent, so that run.json still decides it.
 */
export function overridesFor(draft: Draft, inForce: Draft, overrides: Draft): Draft {
  const part = (settings: Draft, key: string): Draft => (isDraft(settings[key]) ? settings[key] : {});
  const byKey = (settings: Draft[], choose: (key: string) => unknown): Draft => {
    const keys = new Set(settings.flatMap(Object.keys));
    return Object.fromEntries([...keys].map((key) => [key, choose(key)]).filter(([, value]) => value !== undefined));
  };
  const isUntouched = (key: string): boolean => JSON.stringify(draft[key]) === JSON.stringify(inForce[key]);
  return byKey([draft, inForce, overrides], (key) => {
    // An earlier part of an object would overrule what has now been typed into it.
    if (key === "merge") {
      const parts = part(overrides, key);
      return byKey([parts], (name) => (isUntouched(name) ? parts[name] : undefined));
    }
    if (isUntouched(key)) return overrides[key];
    if (key === "antennas") {
      const [own, ownInForce, ownOverrides] = [draft, inForce, overrides].map((settings) => part(settings, key));
      return byKey([own, ownInForce], (id) =>
        overridesFor(part(own, id), part(ownInForce, id), part(ownOverrides, id)),
      );
    }
    return draft[key] ?? NOTHING[key] ?? null;
  });
}
