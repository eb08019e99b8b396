import type { VNode } from "preact";
import { queryValue } from "../service/address.ts";
import { type Tracked, trackedPath } from "../service/paths.ts";
import { PageHead } from "../ui/page-head.tsx";
import { frequencyQuery } from "../ui/query-controls.tsx";
import { Tabs } from "../ui/tabs.tsx";

/** Where the address names no telescope, the service takes the only one that has the antenna. */
export function trackedAt(antenna: string): Tracked {
  return { antenna, telescope: queryValue("telescope") ?? "" };
}

export function TrackedHead({ of }: { of: Tracked }): VNode {
  return (
    <>
      <PageHead
        title={`Antenna ${of.antenna}`}
        trail={[["Antennas", "/antennas"]]}
        facts={[of.telescope, "All runs"]}
      />
      <Tabs
        label="Views of this antenna’s runs"
        tabs={[
          ["History", trackedPath(of, "/history", frequencyQuery())],
          ["Surface", trackedPath(of, "/surface", frequencyQuery())],
          ["Focus against elevation", trackedPath(of, "/focus", frequencyQuery())],
        ]}
      />
    </>
  );
}
