import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Run } from "../../functions/api/schemas/run.ts";
import { navigate } from "../service/address.ts";
import { runPath } from "../service/paths.ts";
import { request } from "../service/request.ts";
import { useAction } from "../service/use-action.ts";
import { Failure } from "../ui/notice.tsx";
import { runName } from "./naming.ts";

export function DeleteRun({ run }: { run: Run }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const { busy, error, start } = useAction();
  const remove = async (): Promise<void> => {
    await request(`/v1${runPath(run.id)}`, { method: "DELETE" });
    navigate("/", { replace: true });
  };
  return (
    <>
      <button type="button" onClick={() => dialog.current?.showModal()}>
        Delete run…
      </button>
      <dialog ref={dialog} aria-labelledby="delete-title">
        <h2 id="delete-title">Delete this run?</h2>
        <p>The files and every result of “{runName(run)}” will be gone for good.</p>
        <Failure error={error} />
        <div class="controls">
          <button type="button" onClick={() => dialog.current?.close()}>
            Keep it
          </button>
          <button type="button" class="danger" disabled={busy} onClick={() => start(remove)}>
            Delete for good
          </button>
        </div>
      </dialog>
    </>
  );
}
