import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { navigate } from "../service/address.ts";
import { runPath } from "../service/paths.ts";
import { useAction } from "../service/use-action.ts";
import { Failure } from "../ui/notice.tsx";
import { type ChosenFile, chosenFiles, droppedFiles } from "./dropped-files.ts";
import { uploadRun } from "./upload.ts";

function Chooser({ folder, onChosen }: { folder?: boolean; onChosen(files: ChosenFile[]): void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    onChosen(chosenFiles(currentTarget.files));
    // Or choosing the same file again, once it is mended, would do nothing.
    currentTarget.value = "";
  };
  return (
    <>
      <button type="button" class={folder ? undefined : "primary"} onClick={() => input.current?.click()}>
        {folder ? "Choose a folder" : "Choose an archive or files"}
      </button>
      <input ref={input} type="file" multiple hidden {...{ webkitdirectory: folder }} onChange={onChange} />
    </>
  );
}

export function DropZone(): VNode {
  const { busy, error, start } = useAction();
  const [over, setOver] = useState(false);
  const [progress, setProgress] = useState({ step: "Reading", fraction: 0 });
  const upload = (files: ChosenFile[] | Promise<ChosenFile[]>): Promise<void> =>
    start(async () => {
      const from = location.pathname;
      setProgress({ step: "Reading", fraction: 0 });
      const id = await uploadRun(await files, (step, fraction) => setProgress({ step, fraction }));
      if (location.pathname === from) navigate(runPath(id));
    });

  // The whole window takes a drop: one that missed the box would make the browser leave the page for the file.
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") upload(droppedFiles(event.dataTransfer));
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, onDrag, { signal: listening.signal });
    return () => listening.abort();
  }, [busy]);

  return (
    <>
      <section class={over ? "drop over" : "drop"} aria-label="Upload a run">
        <div>
          <h2>Drop a run’s folder or archive here</h2>
          <p class="note">antN.txt and its antN.windowW.csv files, loose or as tar, tar.gz or zip.</p>
        </div>
        {busy ? (
          <label class="inline" aria-live="polite">
            {progress.step}…
            <progress value={progress.fraction} />
          </label>
        ) : (
          <div class="controls">
            <Chooser onChosen={upload} />
            <Chooser folder onChosen={upload} />
          </div>
        )}
      </section>
      <Failure error={error} />
    </>
  );
}
