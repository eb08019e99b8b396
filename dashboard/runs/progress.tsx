import type { VNode } from "preact";
import type { Run, RunAntenna } from "../../functions/api/schemas/run.ts";
import { setQuery } from "../service/address.ts";
import { mayWrite } from "../service/key.ts";
import { runPath } from "../service/paths.ts";
import { post } from "../service/request.ts";
import { useAction } from "../service/use-action.ts";
import { Failure, Notice } from "../ui/notice.tsx";
import { utcTime } from "./naming.ts";
import { isLatest } from "./revisions.tsx";

const WINDOW_STATES = { processing: "in progress", done: "done", lost: "lost", excluded: "left out" };

export function WindowProgress({ antenna: { windows } }: { antenna: RunAntenna }): VNode {
  return (
    <ul class="windows" aria-label="Windows">
      {windows.map(({ window, status, reason }) => {
        const words = `Window ${window} ${WINDOW_STATES[status]}${reason ? `: ${reason}` : ""}`;
        return (
          <li key={window} class={status} title={words} aria-label={words}>
            {window}
          </li>
        );
      })}
    </ul>
  );
}

/** What a run is doing or waiting for, and what the user can do about it. */
export function RunState({ run, reload }: { run: Run; reload(): void }): VNode {
  const { busy, error, start } = useAction();
  const command = (name: string, text: string): VNode | null => {
    const send = async (): Promise<void> => {
      await post(`/v1${runPath(run.id)}/${name}`);
      setQuery({ revision: null });
      reload();
    };
    if (!mayWrite()) return null;
    return (
      <button type="button" disabled={busy} onClick={() => start(send)}>
        {text}
      </button>
    );
  };
  const windows = run.antennas.flatMap((antenna) => antenna.windows);
  const finished = windows.filter(({ status }) => status !== "processing").length;
  return (
    <>
      {run.waiting && (
        <Notice tone="info" title="Waiting for files">
          <ul>
            {run.waiting.for.map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
          <p>The run goes on without them at {utcTime(run.waiting.until)}.</p>
          {command("finish", "Finish without them")}
        </Notice>
      )}
      {run.status === "processing" && !run.waiting && (
        <Notice tone="info">
          <p role="status">
            {windows.length === 0
              ? "Reading the upload…"
              : `Reducing: ${finished} of ${windows.length} windows finished`}
          </p>
          <progress aria-label="Windows finished" value={finished} max={windows.length || 1} />
        </Notice>
      )}
      {run.retryable && isLatest(run) && (
        <Notice tone="warning" title="Part of this run was lost to a fault in the service">
          <p>The files may be fine, so a retry can bring it back.</p>
          {command("retry", "Retry what was lost")}
        </Notice>
      )}
      <Failure error={error} />
    </>
  );
}
