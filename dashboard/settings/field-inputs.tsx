import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { type Editing, formatField, parseField, valueAt, withValue } from "./draft.ts";
import type { Field, FieldGroup } from "./fields.ts";

export interface FieldsProps extends Editing {
  /** The keys for want of which the run failed. */
  missing?: string[];
}

export function isMissing(key: string, missing: string[] = []): boolean {
  return missing.some((name) => `${key}.`.startsWith(`${name}.`));
}

interface LabelledProps {
  field: Pick<Field, "key" | "label">;
  needed: boolean;
  children: ComponentChildren;
}

/** The key stands below the field, since messages name settings by their keys. */
export function Labelled({ field: { key, label }, needed, children }: LabelledProps): VNode {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is its child
    <label class={needed ? "needed" : undefined}>
      <span>
        {label} {needed && <span class="badge adjust">Needed</span>}
      </span>
      {children}
      <code aria-hidden="true">{key}</code>
    </label>
  );
}

function FieldInput({ field, draft, onChange, missing }: FieldsProps & { field: Field }): VNode {
  const { key, kind, choices, hint } = field;
  const [initial] = useState(formatField(valueAt(draft, key)));
  const onInput = ({ currentTarget }: { currentTarget: { value: string } }): void =>
    onChange(withValue(draft, key, parseField(field, currentTarget.value)));
  const typed = { defaultValue: initial, placeholder: hint, onInput };
  return (
    <Labelled field={field} needed={isMissing(key, missing)}>
      {choices ? (
        <select value={formatField(valueAt(draft, key))} onChange={onInput}>
          <option value="">{hint}</option>
          {choices.map(([value, text]) => (
            <option key={text} value={String(value)}>
              {text}
            </option>
          ))}
        </select>
      ) : kind ? (
        <input {...typed} />
      ) : (
        <input type="number" step="any" {...typed} />
      )}
    </Labelled>
  );
}

export function FieldInputs({ fields, ...editing }: FieldsProps & { fields: Field[] }): VNode {
  return (
    <div class="fields">
      {fields.map((field) => (
        <FieldInput key={field.key} field={field} {...editing} />
      ))}
    </div>
  );
}

interface FoldProps {
  title: string;
  about: string;
  startsOpen: boolean;
  children: ComponentChildren;
}

export function Fold({ title, about, startsOpen, children }: FoldProps): VNode {
  const [open] = useState(startsOpen);
  return (
    <details
      class="fold"
      open={open || undefined}
      aria-label={title}
      // The browser can point at a mistyped number only if it shows.
      onInvalidCapture={({ currentTarget }) => currentTarget.setAttribute("open", "")}
    >
      <summary>
        <b>{title}</b> <span class="note">{about}</span>
      </summary>
      <div class="rows">{children}</div>
    </details>
  );
}

/** It starts open if it has a missing setting or, where none is missing, a value. */
export function GroupFields({
  group: { title, about, help, fields },
  ...editing
}: FieldsProps & { group: FieldGroup }): VNode {
  const { draft, missing = [] } = editing;
  const matters = ({ key }: Field): boolean =>
    missing.length > 0 ? isMissing(key, missing) : valueAt(draft, key) !== undefined;
  return (
    <Fold title={title} about={about} startsOpen={fields.some(matters)}>
      <FieldInputs fields={fields} {...editing} />
      {help && <p class="note">{help}</p>}
    </Fold>
  );
}
