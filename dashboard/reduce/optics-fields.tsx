import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ReductionOptions } from "../../core/settings.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import { DESCRIBED, MASK_FIELDS } from "./read-options.ts";

function DishFields({ result, options: { dish } }: OpticsFieldsProps): VNode {
  const [choice, setChoice] = useState(typeof dish === "object" ? DESCRIBED : (dish ?? ""));
  const described = typeof dish === "object" ? dish : (result?.dish ?? BUILT_IN_DISHES.ovro);
  return (
    <>
      <label>
        Dish
        <select name="dish" value={choice} onChange={(event) => setChoice(event.currentTarget.value)}>
          <option value="">As uploaded</option>
          {typeof dish === "string" && !(dish in BUILT_IN_DISHES) && <option value={dish}>{dish}</option>}
          {Object.entries(BUILT_IN_DISHES).map(([key, { name, diameterM }]) => (
            <option key={key} value={key}>
              {name}, {diameterM} m
            </option>
          ))}
          <option value={DESCRIBED}>Described below</option>
        </select>
      </label>
      {choice === DESCRIBED && (
        <label>
          Description, as in run.json
          <textarea name="description" rows={10} spellcheck={false} defaultValue={JSON.stringify(described, null, 2)} />
        </label>
      )}
    </>
  );
}

interface OpticsFieldsProps {
  result?: Antenna;
  options: ReductionOptions;
}

export function OpticsFields({ result, options }: OpticsFieldsProps): VNode {
  const [diffraction, setDiffraction] = useState(String(options.removeDiffraction ?? ""));
  return (
    <section class="card">
      <h2>Dish and mask</h2>
      <DishFields result={result} options={options} />
      <div class="fields">
        {(Object.keys(MASK_FIELDS) as (keyof typeof MASK_FIELDS)[]).map((name) => (
          <label key={name}>
            {MASK_FIELDS[name]} (m)
            <input
              name={name}
              type="number"
              min={0}
              step="any"
              defaultValue={options.fitRegion?.[name]}
              placeholder={options.fitRegion?.[name] === undefined ? result?.fitRegion[name].toFixed(2) : "auto"}
            />
          </label>
        ))}
      </div>
      <p class="note">The ring that is fitted, and the width masked along each strut. Empty fields take the default.</p>
      <label>
        The secondary’s diffraction
        <select name="diffraction" value={diffraction} onChange={(event) => setDiffraction(event.currentTarget.value)}>
          <option value="">As uploaded (by default, removed below 50 GHz)</option>
          <option value="true">Remove it</option>
          <option value="false">Leave it in</option>
        </select>
      </label>
    </section>
  );
}
