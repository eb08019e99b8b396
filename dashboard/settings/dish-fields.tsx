import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { DishList } from "../../functions/api/schemas/antenna.ts";
import { useResource } from "../service/use-resource.ts";
import { Failure } from "../ui/notice.tsx";
import { isDraft, withValue } from "./draft.ts";
import { FieldInputs, type FieldsProps, Fold, isMissing, Labelled } from "./field-inputs.tsx";
import { DISH_FIELDS } from "./fields.ts";

const DESCRIBED = "described";

/** A built-in dish from the service's list, or one that is described, beginning from the dish chosen before. */
export function DishFields({ draft, onChange, missing = [] }: FieldsProps): VNode {
  const list = useResource<DishList>("/v1/dishes");
  const dishes = list.data?.dishes ?? [];
  const [choice, setChoice] = useState(isDraft(draft.dish) ? DESCRIBED : String(draft.dish ?? ""));
  const builtIn = dishes.find(({ id }) => id === choice.toLowerCase());
  const choose = (next: string): void => {
    setChoice(next);
    onChange(withValue(draft, "dish", next === DESCRIBED ? builtIn?.dish : next || undefined));
  };
  const needed = isMissing("dish", missing);
  return (
    <Fold title="Dish" about="A built-in dish, or your own." startsOpen={needed || missing.length === 0}>
      <div class="fields">
        <Labelled field={{ key: "dish", label: "Dish" }} needed={needed}>
          <select value={builtIn?.id ?? choice} onChange={(event) => choose(event.currentTarget.value)}>
            <option value="">Not stated here</option>
            {!builtIn && choice && choice !== DESCRIBED && <option value={choice}>{choice}</option>}
            {dishes.map(({ id, dish }) => (
              <option key={id} value={id}>
                {dish.name}, {dish.diameterM} m
              </option>
            ))}
            <option value={DESCRIBED}>Describe a dish…</option>
          </select>
        </Labelled>
        {builtIn && (
          <p class="note wide">
            Source: {builtIn.source}. {builtIn.assumed.length > 0 && `Assumed: ${builtIn.assumed.join(" ")}`}
          </p>
        )}
      </div>
      <Failure error={list.error} retry={list.reload} />
      {choice === DESCRIBED && <FieldInputs fields={DISH_FIELDS} draft={draft} onChange={onChange} />}
    </Fold>
  );
}
