import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Field, faultOf, formatField, parseField } from "../../../render/settings/field.ts";
import { inPlainWords } from "../../../render/settings/plain-words.ts";
import { valueAt } from "../../../render/settings/values.ts";
import { isFaultOf, shownFields, useFormAround } from "./form.tsx";

const CLICK_MS = 400;

interface FormFieldProps extends Field {
  /** In place of the value at its key. */
  text?: string;
  /** In place of setting the value at its key. */
  onText?(text: string): void;
  /** Marks it as what the run lacked, without insisting on it. */
  needed?: boolean;
}

/** Makes a control one of its form's fields, and gives what the service last said against its value. */
export function useObjection(field: Field, ownFault?: string): string | undefined {
  const form = useFormAround();
  form.fields.set(field.key, { field, fault: ownFault });
  useLayoutEffect(() => () => form.fields.delete(field.key), [field.key]);
  const message = form.faults.find((fault) => isFaultOf(field, fault))?.message;
  return message && inPlainWords(message, shownFields(form));
}

/** A labelled control, with its own fault or the service's objection beside it. */
export function FormField({ field }: { field: FormFieldProps }): VNode {
  const { key, label, kind, choices, hint, suggestions, required, needed } = field;
  const form = useFormAround();
  const id = useId();
  const [visited, setVisited] = useState(false);
  const typed = form.changes.find((change) => change.key === key)?.text;
  const text = field.text ?? typed ?? formatField(field, valueAt(form.values, key));
  const own = faultOf(field, parseField(field, text));
  const objection = useObjection(field, own);
  const fault = ((visited || form.refusals > 0) && own) || objection;
  const { onText = (next) => form.set(key, parseField(field, next), next) } = field;
  const control = {
    value: text,
    required,
    "aria-invalid": Boolean(fault),
    "aria-describedby": fault ? id : undefined,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => onText(currentTarget.value),
    // Not at once: the message would move the button that is being pressed, and the click would miss it.
    onBlur: () => setTimeout(() => setVisited(text !== ""), CLICK_MS),
  };
  return (
    <div class="field">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: each branch is a control */}
      <label class={needed ? "needed" : undefined}>
        <span>
          {label} {needed ? <span class="badge adjust">Needed</span> : required && <small>required</small>}
        </span>
        {choices ? (
          <select {...control}>
            <option value="">{hint}</option>
            {choices.map(([value, words]) => (
              <option key={value} value={String(value)}>
                {words}
              </option>
            ))}
          </select>
        ) : kind === "paragraph" || kind === "flags" ? (
          <textarea rows={3} placeholder={hint} {...control} />
        ) : (
          <input placeholder={hint} autocomplete="off" list={suggestions && `${id}-list`} {...control} />
        )}
      </label>
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((each) => (
            <option key={each} value={each} />
          ))}
        </datalist>
      )}
      <FieldFault id={id} fault={fault} />
    </div>
  );
}

export function FieldFault({ id, fault }: { id?: string; fault?: string | false }): VNode | null {
  return fault ? (
    <span id={id} class="fault" role="alert">
      {fault}
    </span>
  ) : null;
}

/** Fields side by side, as far as there is room. */
export function FormFields({ fields, class: more = "" }: { fields: FormFieldProps[]; class?: string }): VNode {
  return (
    <div class={`fields ${more}`}>
      {fields.map((field) => (
        <FormField key={field.key} field={field} />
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

/** It also opens when `startsOpen` turns true, and closes only by hand. */
export function Fold({ title, about, startsOpen, children }: FoldProps): VNode {
  const fold = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (startsOpen) fold.current?.setAttribute("open", "");
  }, [startsOpen]);
  return (
    <details class="fold" ref={fold} aria-label={title}>
      <summary>
        <b>{title}</b> <span class="note">{about}</span>
      </summary>
      <div class="rows">{children}</div>
    </details>
  );
}
