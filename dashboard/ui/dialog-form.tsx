import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Values } from "../../render/settings/values.ts";
import { mayWrite } from "../service/key.ts";
import { ServiceError } from "../service/request.ts";
import { FormNotices, FormView } from "./form/form.tsx";
import { type Form, useForm } from "./form/use-form.ts";

interface DialogProps<T> {
  title: string;
  /** The text of the button that does it. */
  confirm: string;
  danger?: boolean;
  /**
   * Gets what the FormFields among the children hold, by their keys. An empty field is left out. `confirm` is set when
   * the service has asked whether these very values are right, and the user has said yes.
   */
  onSubmit(values: T, confirm?: true): Promise<unknown>;
  children: ComponentChildren;
}

function Dialog<T>(props: DialogProps<T> & { form: Form; onClose(): void }): VNode {
  const { form, title, confirm, danger, onSubmit, onClose, children } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const [questioned, setQuestioned] = useState<string>();
  const isAsked = questioned === JSON.stringify(form.values);
  const submit = async (values: Values): Promise<void> => {
    await onSubmit(values as T, isAsked || undefined).catch((error) => {
      if (error instanceof ServiceError && error.question) setQuestioned(JSON.stringify(form.values));
      throw error;
    });
    dialog.current?.close();
  };
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <FormView form={form} onSubmit={submit}>
        <h2>{title}</h2>
        {children}
        <FormNotices />
        <div class="controls">
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" class={danger ? "danger" : "primary"} disabled={form.busy}>
            {isAsked ? `Yes, ${confirm.toLowerCase()} it` : confirm}
          </button>
        </div>
      </FormView>
    </dialog>
  );
}

interface DialogFormProps<T> extends DialogProps<T> {
  opener: string;
  initial?: Values;
  /** Tells it from others of the same title on the page, as in a table's rows. */
  id?: string;
}

/** A button that opens a form. One that was typed in, and neither sent nor cancelled, opens again by itself. */
export function DialogForm<T>({ opener, initial, id = "", ...dialog }: DialogFormProps<T>): VNode | null {
  const telescope = new URLSearchParams(location.search).get("telescope");
  const form = useForm([location.pathname, telescope, dialog.title, id].join(" "), initial);
  const [open, setOpen] = useState(form.changes.length > 0);
  const onClose = (): void => {
    form.discard();
    setOpen(false);
  };
  if (!mayWrite()) return null;
  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        {opener}
      </button>
      {open && <Dialog {...dialog} form={form} onClose={onClose} />}
    </>
  );
}
