import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { DETAILS_GROUP } from "../../render/settings/fields.ts";
import { pruned } from "../../render/settings/values.ts";
import { ServiceError } from "../service/request.ts";
import { GroupFields } from "../settings/group-fields.tsx";
import { SettingsFields } from "../settings/settings-fields.tsx";
import { TelescopeFields } from "../settings/telescope-fields.tsx";
import { FormNotices, FormView } from "../ui/form/form.tsx";
import { useForm } from "../ui/form/use-form.ts";
import { Failure } from "../ui/notice.tsx";
import { type ChosenFile, chosenFiles, droppedFiles } from "./dropped-files.ts";
import { groupRuns } from "./group-runs.ts";
import { enqueue } from "./upload-queue.ts";

const MEND_SETTINGS = "Nothing was uploaded. Mend the settings below, and drop the files again.";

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
  const [error, setError] = useState<Error>();
  const [over, setOver] = useState(false);
  const form = useForm("upload");
  const [hasSettings, setHasSettings] = useState(form.changes.length > 0);
  const toggleSettings = (): void => {
    form.discard();
    setHasSettings(!hasSettings);
  };
  const latest = useRef(form);
  latest.current = form;
  const upload = async (files: ChosenFile[] | Promise<ChosenFile[]>): Promise<void> => {
    const { values } = form;
    // One night's label, date and signs must not pass to a later upload.
    const onSent = (): unknown => JSON.stringify(latest.current.values) === JSON.stringify(values) && form.discard();
    const explain = (fault: Error): Error => {
      if (!(fault instanceof ServiceError && fault.faults.some(({ key }) => key))) return fault;
      latest.current.attempt(() => Promise.reject(fault));
      return new Error(MEND_SETTINGS);
    };
    try {
      setError(undefined);
      if (!(await form.attempt(async () => {}))) throw new Error(MEND_SETTINGS);
      enqueue(groupRuns(await files).map((run) => ({ run, settings: pruned(values), onSent, explain })));
    } catch (fault) {
      setError(fault as Error);
    }
  };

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
  }, [form]);

  return (
    <>
      <section class={over ? "drop over" : "drop"} aria-label="Upload a run">
        <div>
          <h2>Drop a scan’s files, folder or archive here</h2>
          <p class="note">
            MeasurementSets, Miriad data sets, sample tables, CARMA windows, UVHOL text, HOLIS maps or GRASP grids. Each
            archive or folder is one run.
          </p>
        </div>
        <div class="controls">
          <Chooser onChosen={upload} />
          <Chooser folder onChosen={upload} />
          <button type="button" aria-expanded={hasSettings} onClick={toggleSettings}>
            {hasSettings ? "Discard the settings" : "Add settings…"}
          </button>
        </div>
      </section>
      <Failure error={error} />
      {hasSettings && (
        <FormView form={form} class="card screen-only" label="Settings">
          <header>
            <h2>Settings for the next upload</h2>
            <span class="note">Fill them in, then drop the files. They win over those in a run.json.</span>
          </header>
          <GroupFields group={DETAILS_GROUP} />
          <TelescopeFields />
          <SettingsFields />
          <FormNotices />
        </FormView>
      )}
    </>
  );
}
