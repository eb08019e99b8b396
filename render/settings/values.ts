/** Settings, or a form's contents. Nothing has checked them, so a value may still be of the wrong kind. */
export type Values = Record<string, unknown>;

export const isValues = (value: unknown): value is Values =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const areEqual = (a: unknown, b: unknown): boolean => changedKeys({ value: a }, { value: b }).length === 0;

/** Whether the dotted key is `outer`, or lies inside it. */
export const isWithin = (key: string, outer: string): boolean => `${key}.`.startsWith(`${outer}.`);

export function valueAt(values: Values, key: string): unknown {
  const inner = (level: unknown, name: string): unknown =>
    isValues(level) && Object.hasOwn(level, name) ? level[name] : undefined;
  return key.split(".").reduce(inner, values);
}

/** An undefined value takes the key out. */
export function withValue(values: Values, key: string, value: unknown): Values {
  const [name, ...deeper] = key.split(".");
  const { [name]: old, ...others } = values;
  if (deeper.length > 0) return { ...values, [name]: withValue(isValues(old) ? old : {}, deeper.join("."), value) };
  return value === undefined ? others : { ...values, [name]: value };
}

/** Without nulls, and without levels that hold nothing. */
export function pruned(values: Values): Values {
  const entries = Object.entries(values).map(([key, value]) => [key, isValues(value) ? pruned(value) : value]);
  const holds = (value: unknown): boolean => (isValues(value) ? Object.keys(value).length > 0 : value != null);
  return Object.fromEntries(entries.filter(([, value]) => holds(value)));
}

/** Each innermost value, by its dotted key. A list counts as one. */
export function flattened(values: Values, prefix = ""): [key: string, value: unknown][] {
  return Object.entries(values).flatMap(([key, value]) =>
    isValues(value) ? flattened(value, `${prefix}${key}.`) : [[`${prefix}${key}`, value]],
  );
}

export function changedKeys(before: Values, after: Values): string[] {
  const [old, present] = [before, after].map((values) => new Map(flattened(values)));
  const keys = new Set([...old.keys(), ...present.keys()]);
  return [...keys].filter((key) => JSON.stringify(old.get(key)) !== JSON.stringify(present.get(key)));
}
