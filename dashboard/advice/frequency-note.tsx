import type { VNode } from "preact";
import { defaultFrequencyNote, type JudgedScan } from "../../render/tables/verdict.ts";
import { Notice } from "../ui/notice.tsx";

/** Shown where the default science frequency may not suit the dish. */
export function FrequencyNote({ scans }: { scans: JudgedScan[] }): VNode | null {
  const note = defaultFrequencyNote(scans, "“Science frequency” above");
  return note ? (
    <Notice tone="info">
      <p>{note}</p>
    </Notice>
  ) : null;
}
