import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { navigate } from "../service/address.ts";
import { runPath } from "../service/paths.ts";
import { useAction } from "../service/use-action.ts";
import { announceChange } from "../service/use-resource.ts";
import type { Draft } from "../settings/draft.ts";
import { GroupFields } from "../settings/field-inputs.tsx";
import { DETAILS_GROUP } from "../settings/fields.ts";
import { SettingsFields } from "../settings/settings-fields.tsx";
import { Failure } from "../ui/notice.tsx";
import { type ChosenFile, chosenFiles, droppedFiles } from "./dropped-files.ts";
import { groupRuns } from "./group-runs.ts";
import { uploadRun } from "./upload-run.ts";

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
        {folder ? "Choose a folder" : "Choose files"}
      </button>
      <input ref={input} type="file" multiple hidden {...{ webkitdirectory: folder }} onChange={onChange} />
    </>
  );
}

export function DropZone(): VNode {
  const { busy, error, start } = useAction();
  const [over, setOver] = useState(false);
  const [progress, setProgress] = useState({ step: "Reading", fraction: 0 });
  const [settings, setSettings] = useState<Draft>();
  const form = useRef<HTMLFormElement>(null);
  const upload = (files: ChosenFile[] | Promise<ChosenFile[]>): Promise<void> =>
    start(async () => {
      if (form.current?.reportValidity() === false)
        throw new Error("A setting is not a number. Mend it and try again.");
      const from = location.pathname;
      setProgress({ step: "Reading", fraction: 0 });
      const runs = groupRuns(await files);
      const refusals: string[] = [];
      for (const run of runs) {
        try {
          const id = await uploadRun(run, settings ?? {}, (step, fraction) =>
            setProgress({ step: `${step} ${run.name}`, fraction }),
          );
          if (runs.length === 1 && location.pathname === from) navigate(runPath(id));
          else announceChange();
        } catch (error) {
          refusals.push(`${run.name}: ${(error as Error).message}`);
        }
      }
      if (refusals.length > 0) throw new Error(refusals.join("\n"));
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
  }, [busy, settings]);

  return (
    <>
      <section class={over ? "drop over" : "drop"} aria-label="Upload a run">
        <div>
          <h2>Drop a scan’s files, folder or archive here</h2>
          <p class="note">
            Sample tables, CARMA windows, UVHOL text, HOLIS maps or GRASP grids. Each archive or folder is one run.
          </p>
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
            <button
              type="button"
              aria-expanded={Boolean(settings)}
              onClick={() => setSettings(settings ? undefined : {})}
            >
              {settings ? "Discard the settings" : "Add settings…"}
            </button>
          </div>
        )}
      </section>
      <Failure error={error} />
      {settings && (
        <form ref={form} class="card screen-only" aria-label="Settings" onSubmit={(event) => event.preventDefault()}>
          <header>
            <h2>Settings for the next upload</h2>
            <span class="note">Fill them in, then drop the files. They win over those in a run.json.</span>
          </header>
          <GroupFields group={DETAILS_GROUP} draft={settings} onChange={setSettings} />
          <SettingsFields draft={settings} onChange={setSettings} />
        </form>
      )}
    </>
  );
}
