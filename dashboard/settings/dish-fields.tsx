import type { VNode } from "preact";
import type { DishList } from "../../functions/api/schemas/antenna.ts";
import { type Field, parseField } from "../../render/settings/field.ts";
import { DISH_FIELDS, DISH_GROUPS, PANELS_GROUP } from "../../render/settings/fields.ts";
import { areEqual, isValues, type Values, valueAt } from "../../render/settings/values.ts";
import { useResource } from "../service/use-resource.ts";
import { useFormAround } from "../ui/form/form.tsx";
import { Fold, FormField, FormFields } from "../ui/form/form-field.tsx";
import { Failure, Notice } from "../ui/notice.tsx";
import { DishPreview } from "./dish-preview.tsx";
import { GroupFields, isMissing, type Place } from "./group-fields.tsx";
import { PanelListField } from "./panel-list-field.tsx";

const DESCRIBED = "described";

/** The parts of a dish that hold only at its own size. */
const SIZED = { fitRegion: "fit region", panels: "panels", struts: "struts", rimM: "rim" };

function DescribedDish({ prefix = "", builtIn }: Place & { builtIn: DishList["dishes"] }): VNode {
  const form = useFormAround();
  const own = valueAt(form.values, `${prefix}dish`) as Values;
  const sharedWith = (other: Values): string[] =>
    Object.keys(SIZED).filter((part) => own[part] !== undefined && areEqual(own[part], other[part]));
  const model = builtIn.find(({ id }) => id === form.changes.find(({ key }) => key === `${prefix}dish`)?.text)?.dish;
  const leftOver = model && model.diameterM !== own.diameterM ? sharedWith(model) : [];
  const remove = (parts: string[]): void => {
    for (const part of parts) form.set(`${prefix}dish.${part}`, undefined);
  };
  const resize = (field: Field, text: string): void => {
    form.set(field.key, parseField(field, text), text);
    // The other dish's fit region would spoil the focus with no sign of it, and the automatic one always suits.
    if (model && sharedWith(model).includes("fitRegion")) remove(["fitRegion"]);
  };
  const fields = DISH_FIELDS.map((each) => {
    const field = { ...each, key: prefix + each.key };
    return each.key === "dish.diameterM" ? { ...field, onText: (text: string) => resize(field, text) } : field;
  });
  return (
    <div class="described">
      <FormFields fields={fields} />
      <DishPreview dish={own} fitRegion={valueAt(form.values, `${prefix}fitRegion`) ?? form.values.fitRegion} />
      <div class="rows">
        {model && leftOver.length > 0 && (
          <Notice tone="warning">
            <p>
              Still as on the {model.name}, which is {model.diameterM} m across:{" "}
              {leftOver.map((part) => SIZED[part as keyof typeof SIZED]).join(", ")}. Change them below.
            </p>
            <button type="button" onClick={() => remove(leftOver)}>
              Empty them
            </button>
          </Notice>
        )}
        {DISH_GROUPS.map((group) => (
          <GroupFields key={group.title} group={group} prefix={prefix}>
            {group === PANELS_GROUP && <PanelListField at={`${prefix}dish.panels`} />}
          </GroupFields>
        ))}
      </div>
    </div>
  );
}

/** A built-in dish from the service's list, or one that is described, beginning from the dish chosen before. */
export function DishFields({ prefix = "", missing = [] }: Place): VNode {
  const form = useFormAround();
  const list = useResource<DishList>("/v1/dishes");
  const dishes = list.data?.dishes ?? [];
  const key = `${prefix}dish`;
  const value = valueAt(form.values, key);
  const choice = isValues(value) ? DESCRIBED : String(value ?? "");
  const builtIn = dishes.find(({ id }) => id === choice.toLowerCase().replace(/[\s_]+/g, "-"));
  const choices: Field["choices"] = dishes.map(({ id, dish }) => [id, `${dish.name}, ${dish.diameterM} m`]);
  if (!builtIn && choice && choice !== DESCRIBED) choices.unshift([choice, choice]);
  const needed = isMissing("dish", missing);
  const field = {
    key,
    label: "Dish",
    hint: "Not stated here",
    choices: [...choices, [DESCRIBED, "Describe a dish…"]] satisfies Field["choices"],
    needed,
    text: builtIn?.id ?? choice,
    onText: (next: string) =>
      next === DESCRIBED ? form.set(key, builtIn?.dish ?? {}, builtIn?.id) : form.set(key, next || undefined),
  };
  return (
    <Fold title="Dish" about="A built-in dish, or your own." startsOpen={needed || !missing.length || choice !== ""}>
      <div class="fields">
        <FormField field={field} />
        {builtIn && (
          <p class="note wide">
            Source: {builtIn.source}. {builtIn.assumed.length > 0 && `Assumed: ${builtIn.assumed.join(" ")}`}
          </p>
        )}
      </div>
      <Failure error={list.error} retry={list.reload} />
      {choice === DESCRIBED && <DescribedDish prefix={prefix} builtIn={dishes} />}
    </Fold>
  );
}
