import type { ComponentChildren, VNode } from "preact";
import type { Field } from "../../render/settings/field.ts";
import type { FieldGroup } from "../../render/settings/fields.ts";
import { isValues, isWithin, pruned, valueAt } from "../../render/settings/values.ts";
import { useFormAround } from "../ui/form/form.tsx";
import { Fold, FormFields } from "../ui/form/form-field.tsx";

export interface Place {
  /** Leads every key, as "antennas.4." does. */
  prefix?: string;
  /** The keys for want of which the run failed. */
  missing?: string[];
}

export const isMissing = (key: string, missing: string[] = []): boolean => missing.some((name) => isWithin(key, name));

/** A field of an object that may be left out whole is required only once the object is begun. */
function SettingFields({ fields, prefix = "", missing }: Place & { fields: Field[] }): VNode {
  const { values } = useFormAround();
  const isBegun = (key: string): boolean => {
    const outer = valueAt(values, key.slice(0, key.lastIndexOf(".")));
    return isValues(outer) && Object.keys(pruned(outer)).length > 0;
  };
  const placed = fields.map((field) => {
    const key = `${prefix}${field.key}`;
    return { ...field, key, required: field.required && isBegun(key), needed: isMissing(key, missing) };
  });
  return <FormFields fields={placed} />;
}

/** It starts open if it has a value or a missing setting, so that no setting holds unseen. */
export function GroupFields(
  props: Place & { group: FieldGroup; startsOpen?: boolean; children?: ComponentChildren },
): VNode {
  const { group, prefix = "", missing, startsOpen, children } = props;
  const { values } = useFormAround();
  const keys = [...group.fields.map(({ key }) => key), ...(group.lists ?? [])];
  const matters = (key: string): boolean => isMissing(key, missing) || valueAt(values, prefix + key) !== undefined;
  return (
    <Fold title={group.title} about={group.about} startsOpen={startsOpen || keys.some(matters)}>
      <SettingFields fields={group.fields} prefix={prefix} missing={missing} />
      {children}
      {group.help && <p class="note">{group.help}</p>}
    </Fold>
  );
}
