import { areEqual, isValues, type Values } from "../../render/settings/values.ts";

/** Unlike null, these also undo for one antenna what is set for all. */
export const NOTHING: Values = {
  excludeReferences: [],
  keepReferences: [],
  excludeWindows: [],
  flags: [],
  fitRegion: {},
};

const part = (settings: Values, key: string): Values => (isValues(settings[key]) ? settings[key] : {});

function byKey(settings: Values[], choose: (key: string) => unknown): Values {
  const keys = new Set(settings.flatMap(Object.keys));
  return Object.fromEntries([...keys].map((key) => [key, choose(key)]).filter(([, value]) => value !== undefined));
}

const unlessEmpty = (values: Values): Values | undefined => (Object.keys(values).length > 0 ? values : undefined);

/**
 * What to send for a new revision: the earlier overrides, with what the draft changes from the settings in force.
 * An untouched setting is not sent, so that run.json or the telescope still decides it. An emptied one is sent as null,
 * or as what `emptied` has for it.
 */
export function overridesFor(draft: Values, inForce: Values, overrides: Values, emptied: Values = {}): Values {
  const isUntouched = (key: string): boolean => areEqual(draft[key], inForce[key]);
  return byKey([draft, inForce, overrides], (key) => {
    // An earlier part of an object would overrule what has now been typed into it.
    if (key === "merge") {
      const parts = part(overrides, key);
      return unlessEmpty(byKey([parts], (name) => (isUntouched(name) ? parts[name] : undefined)));
    }
    if (key !== "antennas") return isUntouched(key) ? overrides[key] : (draft[key] ?? emptied[key] ?? null);
    const singles = [draft, inForce, overrides].map((settings) => part(settings, key));
    const forAntenna = (id: string): Values | undefined => {
      const [own, ownInForce, ownOverrides] = singles.map((each) => part(each, id));
      // A key that is sent for all would displace the telescope's for this antenna, which the form shows as holding.
      const restated = byKey([own], (name) => (isUntouched(name) ? undefined : own[name]));
      return unlessEmpty({ ...overridesFor(own, ownInForce, ownOverrides), ...restated });
    };
    return unlessEmpty(byKey(singles, forAntenna));
  });
}
