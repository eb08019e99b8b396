import type { VNode } from "preact";
import type { TelescopeList } from "../../functions/api/schemas/telescope.ts";
import { ANTENNAS_GROUP } from "../../render/settings/fields.ts";
import { summariseSettings } from "../../render/settings/plain-words.ts";
import { changedKeys, type Values, valueAt, withValue } from "../../render/settings/values.ts";
import { useResource } from "../service/use-resource.ts";
import { telescopePath } from "../telescopes/paths.ts";
import { useFormAround } from "../ui/form/form.tsx";
import { Notice } from "../ui/notice.tsx";
import { GroupFields, type Place } from "./group-fields.tsx";

const MAX_FACTS = 12;

/** A run's telescope, and what that will bring which the form does not show. `taken` is what it brought last time. */
export function TelescopeFields({ taken, missing }: Place & { taken?: Values | null }): VNode {
  const typed = String(useFormAround().values.telescope ?? "");
  const names = useResource<TelescopeList>("/v1/telescopes", { followsChanges: true }).data?.telescopes.map(
    ({ name }) => name,
  );
  const name = names?.find((each) => each.toLowerCase() === typed.replace(/\s+/g, " ").toLowerCase());
  const stored = useResource<Values>(name ? `/v1${telescopePath(name)}` : null, { followsChanges: true }).data;
  const { telescope: _, ...before } = taken ?? {};
  const changed = stored ? changedKeys(before, stored) : [];
  const news = changed.reduce((all, key) => withValue(all, key, valueAt(stored ?? {}, key) ?? null), {});
  const facts = summariseSettings(news);
  const fields = ANTENNAS_GROUP.fields.map((field) =>
    field.key === "telescope" ? { ...field, suggestions: names } : field,
  );
  return (
    <>
      <GroupFields group={{ ...ANTENNAS_GROUP, fields }} missing={missing} startsOpen={missing?.includes("dish")} />
      {name && facts.length > 0 && (
        <Notice tone="info">
          <p>
            The stored telescope <a href={telescopePath(name)}>{name}</a>{" "}
            {taken ? "differs from what this result took, and " : ""}
            will bring this, wherever the run does not say otherwise. {facts.slice(0, MAX_FACTS).join(" · ")}
            {facts.length > MAX_FACTS && ` · and ${facts.length - MAX_FACTS} more`}
          </p>
        </Notice>
      )}
    </>
  );
}
