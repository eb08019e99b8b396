// Runs are sent one at a time. The queue belongs to the tab, so it goes on while the user looks at other pages.

import { useEffect, useState } from "preact/hooks";
import type { Values } from "../../render/settings/values.ts";
import { navigate } from "../service/address.ts";
import { runPath } from "../service/paths.ts";
import { announceChange } from "../service/use-resource.ts";
import type { ChosenRun } from "./group-runs.ts";
import { uploadRun } from "./upload-run.ts";

export interface QueuedUpload {
  run: ChosenRun;
  settings: Values;
  onSent(): void;
  /** What to show for a failure. */
  explain(fault: Error): Error;
  progress?: { step: string; fraction: number };
  error?: Error;
}

const CHANGED = "holofocus-uploads-changed";
let queue: QueuedUpload[] = [];
let isSending = false;

const changed = (): boolean => dispatchEvent(new Event(CHANGED));
const next = (): QueuedUpload | undefined => queue.find(({ error }) => !error);

export function dismiss(upload: QueuedUpload): void {
  queue = queue.filter((other) => other !== upload);
  changed();
}

async function send(upload: QueuedUpload): Promise<string | undefined> {
  try {
    const id = await uploadRun(upload.run, upload.settings, (step, fraction) => {
      upload.progress = { step, fraction };
      changed();
    });
    upload.onSent();
    dismiss(upload);
    return id;
  } catch (error) {
    upload.error = upload.explain(error as Error);
    changed();
    return undefined;
  }
}

const askBeforeLeaving = (event: Event): void => event.preventDefault();

/** Each takes the place of a failed one of its name. One that was sent alone is opened, unless the user has left. */
export async function enqueue(uploads: QueuedUpload[]): Promise<void> {
  const isReplaced = ({ run, error }: QueuedUpload): boolean =>
    Boolean(error) && uploads.some((each) => each.run.name === run.name);
  queue = [...queue.filter((each) => !isReplaced(each)), ...uploads];
  changed();
  if (isSending) return;
  isSending = true;
  addEventListener("beforeunload", askBeforeLeaving);
  const from = location.pathname;
  for (let upload = next(), isFirst = true; upload; upload = next(), isFirst = false) {
    const id = await send(upload);
    if (id && isFirst && queue.length === 0 && location.pathname === from) navigate(runPath(id));
    else announceChange();
  }
  removeEventListener("beforeunload", askBeforeLeaving);
  isSending = false;
}

export function useUploadQueue(): QueuedUpload[] {
  const [, redraw] = useState({});
  useEffect(() => {
    const update = (): void => redraw({});
    addEventListener(CHANGED, update);
    return () => removeEventListener(CHANGED, update);
  }, []);
  return queue;
}
