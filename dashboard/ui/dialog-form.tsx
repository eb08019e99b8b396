import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useAction } from "../service/use-action.ts";
import { Failure } from "./notice.tsx";

interface DialogProps {
  title: string;
  /** The text of the button that does it. */
  confirm: string;
  danger?: boolean;
  onSubmit(fields: Record<string, string>): Promise<unknown>;
  children: ComponentChildren;
}

function Dialog({ title, confirm, danger, onSubmit, onClose, children }: DialogProps & { onClose(): void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const { busy, error, start } = useAction();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const fields = [...new FormData(event.target as HTMLFormElement)].map(([name, text]) => [name, `${text}`.trim()]);
    start(async () => {
      await onSubmit(Object.fromEntries(fields));
      dialog.current?.close();
    });
  };
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <form onSubmit={submit}>
        <h2>{title}</h2>
        {children}
        <Failure error={error} />
        <div class="controls">
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" class={danger ? "danger" : "primary"} disabled={busy}>
            {confirm}
          </button>
        </div>
      </form>
    </dialog>
  );
}

/** A button that opens a form. The form is made anew each time, so that it starts from the present values. */
export function DialogForm({ opener, ...dialog }: DialogProps & { opener: string }): VNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        {opener}
      </button>
      {open && <Dialog {...dialog} onClose={() => setOpen(false)} />}
    </>
  );
}
