import type { VNode } from "preact";
import type { TelescopeList } from "../../functions/api/schemas/telescope.ts";
import { counted } from "../../render/format.ts";
import { utcTime } from "../runs/naming.ts";
import { mayWrite } from "../service/key.ts";
import { useResource } from "../service/use-resource.ts";
import { DataTable } from "../ui/data-table.tsx";
import { Loaded } from "../ui/notice.tsx";
import { PageHead } from "../ui/page-head.tsx";
import { NEW_TELESCOPE, telescopePath } from "./paths.ts";

const ABOUT =
  "A run that names its telescope, or whose data set does, starts from that telescope’s dish, signs and other settings. Editing a telescope changes no stored result.";

function Telescopes({ telescopes }: TelescopeList): VNode {
  const columns = ["Telescope", "Dishes", "Settings of their own", "Changed"].map((title) => ({ title }));
  const rows = telescopes.map(({ name, dishes, antennas, updatedAt }) => [
    <a key="name" class="name" href={telescopePath(name)}>
      {name}
    </a>,
    dishes.join(", ") || "–",
    antennas.length > 0 ? counted(antennas.length, "antenna") : "–",
    <time key="changed">{utcTime(updatedAt)}</time>,
  ]);
  const caption = rows.length > 0 ? "Stored telescopes" : "No telescope is stored yet";
  return <DataTable table={{ caption, columns, rows, note: ABOUT }} stack />;
}

export function TelescopesPage(): VNode {
  const list = useResource<TelescopeList>("/v1/telescopes", { followsChanges: true });
  return (
    <>
      <PageHead title="Telescopes">
        {mayWrite() && (
          <a class="button primary" href={NEW_TELESCOPE}>
            Describe a telescope
          </a>
        )}
      </PageHead>
      <Loaded from={list}>{(data) => <Telescopes {...data} />}</Loaded>
    </>
  );
}
