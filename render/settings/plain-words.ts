// The service's messages name keys and routes, which a script's author needs. A page shows the fields' labels instead.
import { type Field, formatField } from "./field.ts";
import { SETTING_FIELDS, SETTING_TITLES } from "./fields.ts";
import { flattened, type Values } from "./values.ts";

type Named = Pick<Field, "key" | "label">;

function findNamed(key: string, fields: Named[]): Named | undefined {
  const all = [...fields, ...SETTING_FIELDS, ...SETTING_TITLES];
  return all.find((field) => field.key === key) ?? all.find((field) => field.key.endsWith(`.${key}`));
}

/** The words for a dotted key. `fields` are those of a form that holds more than settings. */
export function labelOf(key: string, fields: Named[] = []): string {
  const [, antenna, own = ""] = /^antennas\.([^.]+)\.?(.*)$/.exec(key) ?? [];
  if (antenna) return own ? `Antenna ${antenna}, ${labelOf(own)}` : `Antenna ${antenna}`;
  const outer = key.split(".").slice(0, -1).join(".");
  return findNamed(key, fields)?.label ?? (outer ? labelOf(outer, fields) : key);
}

/** A key is told from a plain word by its capital or dot, by quotes, or by what leads up to it. */
const KEY =
  /(?<![\w./-])(?:"([a-z][\w.-]*)"|([a-z]+(?:[A-Z]\w*|\.\w+)(?:\.\w+)*)|(?<=\b(?:[Ss]et|need|so in) )([a-z]+)(?= to |[.,]))(?![\w/-])/g;
const ROUTE_SENTENCE = /(?:^|(?<=[.:] ))(?:[^.:]|\.(?! ))*\/v1\/(?:[^.]|\.(?! |$))*\.? ?/g;
const JSON_ADVICE = /\n?Give these settings, in run\.json.*(?:\n {2}.*)*/g;

const CHOICES = new Map(SETTING_FIELDS.flatMap(({ choices = [] }) => choices));

export function inPlainWords(message: string, fields: Named[] = []): string {
  return message
    .replace(/^The body is wrong: /, "")
    .replace(JSON_ADVICE, "")
    .replace(ROUTE_SENTENCE, "")
    .replace(KEY, (found, ...groups) => {
      const words = findNamed(groups.slice(0, 3).find(Boolean), fields)?.label ?? CHOICES.get(groups[0]);
      return words ? `“${words}”` : found;
    })
    .replace(/”: (?=true|false)/g, "” to ")
    .replace(/(?<=” to |, or to )(true|false)\b/g, (value) => (value === "true" ? "Yes" : "No"))
    .trim();
}

/** Each setting as its label and its value. One that is null was removed. */
export function describeSettings(settings: Values): [label: string, value: string][] {
  return flattened(settings)
    .filter(([key, value]) => value !== undefined && !(key.includes("panels.") && String(value) === ""))
    .map(([dotted, value]) => {
      const key = dotted.replace(/\b(merge|standing)\./, "");
      const field = SETTING_FIELDS.find((each) => each.key === key.replace(/^antennas\.[^.]+\./, ""));
      const chosen = field?.choices?.find(([each]) => each === value)?.[1];
      const listed = Array.isArray(value) ? `${value.length} listed` : String(value);
      return [
        labelOf(key),
        value === null ? "removed" : (chosen ?? (field ? formatField(field, value) : listed)) || "none",
      ];
    });
}

/** The same in brief, with a described dish by its name alone. */
export function summariseSettings(settings: Values): string[] {
  const brief = JSON.stringify(settings, (key, value) => (key === "dish" && value?.name) || value);
  return describeSettings(JSON.parse(brief)).map((fact) => fact.join(": "));
}
