import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { PANEL_LIST_HELP, RING_KEYS, readPanelList } from "../../core/formats/panel-list.ts";
import { counted } from "../../render/format.ts";
import { valueAt } from "../../render/settings/values.ts";
import { useFormAround } from "../ui/form/form.tsx";
import { FieldFault, useObjection } from "../ui/form/form-field.tsx";

/** `at` is the key of the dish's panels. */
export function PanelListField({ at }: { at: string }): VNode {
  const form = useFormAround();
  const input = useRef<HTMLInputElement>(null);
  const [fault, setFault] = useState<string>();
  const key = `${at}.list`;
  const objection = useObjection({ key, label: "Panel list" });
  const list = valueAt(form.values, key) as unknown[] | undefined;
  const take = async ({ currentTarget }: { currentTarget: HTMLInputElement }): Promise<void> => {
    const [file] = currentTarget.files ?? [];
    // Or choosing the same file again, once it is mended, would do nothing.
    currentTarget.value = "";
    if (!file) return;
    try {
      form.set(key, readPanelList(await file.text(), file.name));
      for (const ringKey of RING_KEYS) form.set(`${at}.${ringKey}`, undefined);
      setFault(undefined);
    } catch (error) {
      setFault((error as Error).message);
    }
  };
  const remove = (): void => {
    for (const each of ["list", ...RING_KEYS]) form.set(`${at}.${each}`, undefined);
  };
  return (
    <div class="field">
      <div class="controls">
        <button type="button" aria-invalid={Boolean(objection)} onClick={() => input.current?.click()}>
          Take a list from a CSV file…
        </button>
        <input ref={input} type="file" accept=".csv,.tsv,.txt" hidden onChange={take} />
        {list && <b>The list has {counted(list.length, "panel")}.</b>}
        {list && (
          <button type="button" onClick={remove}>
            Remove the list
          </button>
        )}
      </div>
      <FieldFault fault={fault ?? objection} />
      <p class="note">A list takes the place of the rings. {PANEL_LIST_HELP}</p>
    </div>
  );
}
