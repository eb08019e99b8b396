import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { DishFields } from "./dish-fields.tsx";
import { type Draft, type Editing, withValue } from "./draft.ts";
import { type FieldsProps, Fold, GroupFields } from "./field-inputs.tsx";
import { ANTENNAS_GROUP, DATA_GROUP, type FieldGroup, OPTION_GROUPS } from "./fields.ts";

/** The settings that one antenna can have, and any more groups. */
export function OptionFields({ more = [], ...editing }: FieldsProps & { more?: FieldGroup[] }): VNode {
  return (
    <>
      <DishFields {...editing} />
      {[...OPTION_GROUPS, ...more].map((group) => (
        <GroupFields key={group.title} group={group} {...editing} />
      ))}
    </>
  );
}

function SingleAntennas({ draft, onChange }: Editing): VNode {
  const antennas = (draft.antennas ?? {}) as Record<string, Draft>;
  const [typed, setTyped] = useState("");
  const set = (antenna: string, own?: Draft): void => onChange(withValue(draft, `antennas.${antenna}`, own));
  const name = typed.trim();
  const valid = /^[\w-]+$/.test(name) && !Object.hasOwn(antennas, name);
  const add = (event: Event): void => {
    event.preventDefault();
    if (!valid) return;
    set(name, {});
    setTyped("");
  };
  return (
    <Fold
      title="Single antennas"
      about="Settings for one antenna win over those for all."
      startsOpen={Object.keys(antennas).length > 0}
    >
      {Object.entries(antennas).map(([antenna, own]) => (
        <section key={antenna} class="card" aria-label={`Settings of antenna ${antenna}`}>
          <header>
            <h3>Antenna {antenna}</h3>
            <button type="button" onClick={() => set(antenna)}>
              Remove
            </button>
          </header>
          <OptionFields draft={own} onChange={(changed) => set(antenna, changed)} more={[DATA_GROUP]} />
        </section>
      ))}
      <div class="controls">
        <label class="inline">
          Antenna’s number or name
          <input
            size={8}
            value={typed}
            onInput={(event) => setTyped(event.currentTarget.value)}
            onKeyDown={(event) => event.key === "Enter" && add(event)}
          />
        </label>
        <button type="button" disabled={!valid} onClick={add}>
          Add its settings
        </button>
      </div>
    </Fold>
  );
}

/** All that run.json can say about a run's reduction. */
export function SettingsFields(editing: FieldsProps): VNode {
  return (
    <>
      <GroupFields group={ANTENNAS_GROUP} {...editing} />
      <OptionFields {...editing} more={[DATA_GROUP]} />
      <SingleAntennas {...editing} />
    </>
  );
}
