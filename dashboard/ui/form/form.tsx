import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useEffect, useRef } from "preact/hooks";
import type { Field } from "../../../render/settings/field.ts";
import { inPlainWords, labelOf } from "../../../render/settings/plain-words.ts";
import { isWithin, pruned, type Values } from "../../../render/settings/values.ts";
import type { Fault } from "../../service/request.ts";
import { Notice } from "../notice.tsx";
import type { Form } from "./use-form.ts";

const FormContext = createContext<Form | undefined>(undefined);

/** The form that the caller lies in. */
export const useFormAround = (): Form => useContext(FormContext) as Form;

/** A list's entries are its field's. A menu has none, though its key may lead to other fields. */
export const isFaultOf = ({ key, choices }: Field, fault: Fault): boolean =>
  choices ? fault.key === key : isWithin(fault.key, key);

export const shownFields = (form: Form): Field[] => [...form.fields.values()].map(({ field }) => field);

interface FormProps {
  form: Form;
  label?: string;
  class?: string;
  /** Gets the values without the empty ones. Once it has succeeded, what was typed is discarded. */
  onSubmit?(values: Values): Promise<unknown>;
  children: ComponentChildren;
}

export function FormView({ form, label, onSubmit, children, ...rest }: FormProps): VNode {
  const element = useRef<HTMLFormElement>(null);
  useEffect(() => {
    const marked = [...(element.current?.querySelectorAll<HTMLElement>('[aria-invalid="true"]') ?? [])];
    for (const fold of element.current?.querySelectorAll("details") ?? []) {
      if (marked.some((control) => fold.contains(control))) fold.open = true;
    }
    if (form.refusals > 0) marked[0]?.focus();
  }, [form.refusals]);
  const submit = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    if (onSubmit && (await form.attempt(() => onSubmit(pruned(form.values))))) form.discard();
  };
  return (
    <FormContext.Provider value={form}>
      <form ref={element} aria-label={label} noValidate onSubmit={submit} {...rest}>
        {children}
      </form>
    </FormContext.Provider>
  );
}

/** What belongs to no one field. It goes beside the button that sends the form, after every field. */
export function FormNotices(): VNode {
  const form = useFormAround();
  const fields = shownFields(form);
  const unplaced = form.faults.filter((fault) => !fields.some((field) => isFaultOf(field, fault)));
  const isMarked = unplaced.length < form.faults.length || [...form.fields.values()].some(({ fault }) => fault);
  const lines = [
    ...(form.refusals > 0 && isMarked ? ["Mend the fields that are marked."] : []),
    ...unplaced.map(({ key, message }) => `${key && `${labelOf(key, fields)}: `}${inPlainWords(message, fields)}`),
  ];
  const overtaken = [...new Set(form.overtaken.map((key) => labelOf(key, fields)))];
  return (
    <>
      {overtaken.length > 0 && (
        <Notice tone="warning">
          <p>
            Changed since you began to type: {overtaken.slice(0, 6).join("; ")}
            {overtaken.length > 6 && "; and more"}. The form shows that, with your own changes over it.
          </p>
        </Notice>
      )}
      {lines.length > 0 && (
        <Notice tone="error">
          <p class="message">{lines.join("\n")}</p>
        </Notice>
      )}
    </>
  );
}
