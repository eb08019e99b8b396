import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { DATA_GROUP, DATA_SET_GROUP, type FieldGroup, OPTION_GROUPS } from "../../render/settings/fields.ts";
import { summariseSettings } from "../../render/settings/plain-words.ts";
import { isWithin, type Values } from "../../render/settings/values.ts";
import { useFormAround } from "../ui/form/form.tsx";
import { FieldFault, Fold } from "../ui/form/form-field.tsx";
import { DishFields } from "./dish-fields.tsx";
import { GroupFields, type Place } from "./group-fields.tsx";
import { isSameAntenna } from "./same-antenna.ts";

/** The settings that one antenna can have, and any more groups. */
export function OptionFields({ more = [], ...place }: Place & { more?: FieldGroup[] }): VNode {
  return (
    <>
      <DishFields {...place} />
      {[...OPTION_GROUPS, ...more].map((group) => (
        <GroupFields key={group.title} group={group} {...place} />
      ))}
    </>
  );
}

/** One line that says what is set, and the fields only on request: an array has dozens of antennas. */
function SingleAntenna({ antenna, own }: { antenna: string; own: Values }): VNode {
  const form = useFormAround();
  const key = `antennas.${antenna}`;
  const [open, setOpen] = useState(form.changes.some((change) => isWithin(change.key, key)));
  if (!open && form.faults.some((fault) => isWithin(fault.key, key))) setOpen(true);
  return (
    <section class="single" aria-label={`Settings of antenna ${antenna}`}>
      <header>
        <p>
          <b>Antenna {antenna}</b> <span class="note">{summariseSettings(own).join(" · ")}</span>
        </p>
        <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
          {open ? "Fold" : "Edit"}
        </button>
        <button type="button" onClick={() => form.set(key, undefined)}>
          Remove
        </button>
      </header>
      {open && <OptionFields prefix={`${key}.`} more={[DATA_GROUP]} />}
    </section>
  );
}

function SingleAntennas(): VNode {
  const form = useFormAround();
  const antennas = Object.entries((form.values.antennas ?? {}) as Record<string, Values>);
  const [{ typed, fault }, setAdding] = useState<{ typed: string; fault?: string }>({ typed: "" });
  const add = (event: Event): void => {
    event.preventDefault();
    const name = typed.trim();
    if (!/^[a-z\d][\w-]*$/i.test(name)) setAdding({ typed, fault: "Enter a number, or a name such as ea05." });
    else if (antennas.some(([other]) => isSameAntenna(other, name))) setAdding({ typed, fault: "It is listed above." });
    else {
      form.set(`antennas.${name}`, {});
      setAdding({ typed: "" });
    }
  };
  return (
    <Fold
      title="Single antennas"
      about="Settings for one antenna win over those for all."
      startsOpen={antennas.length > 0}
    >
      <div>
        {antennas.map(([antenna, own]) => (
          <SingleAntenna key={antenna} antenna={antenna} own={own} />
        ))}
      </div>
      <div class="controls">
        <label class="inline">
          Antenna’s number or name
          <input
            size={8}
            value={typed}
            onInput={(event) => setAdding({ typed: event.currentTarget.value })}
            onKeyDown={(event) => event.key === "Enter" && add(event)}
          />
        </label>
        <button type="button" onClick={add}>
          Add its settings
        </button>
        <FieldFault fault={fault} />
      </div>
    </Fold>
  );
}

/** All that a run or a telescope can say about the reduction, and then any `last` groups. */
export function SettingsFields({ last = [], missing }: Place & { last?: FieldGroup[] }): VNode {
  return (
    <>
      <OptionFields missing={missing} more={[DATA_GROUP, DATA_SET_GROUP, ...last]} />
      <SingleAntennas />
    </>
  );
}
