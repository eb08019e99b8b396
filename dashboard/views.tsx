import type { VNode } from "preact";
import { AntennaPage } from "./antenna/antenna-page.tsx";
import { PlanPage } from "./campaign/plan-page.tsx";
import { SurfacePage } from "./campaign/surface-page.tsx";
import { ReferencePage } from "./reference/reference-page.tsx";
import { RunPage } from "./runs/run-page.tsx";
import { RunsPage } from "./runs/runs-page.tsx";
import { NewTelescopePage, TelescopePage } from "./telescopes/telescope-page.tsx";
import { TelescopesPage } from "./telescopes/telescopes-page.tsx";
import { ElevationPage } from "./track/elevation-page.tsx";
import { HistoryPage } from "./track/history-page.tsx";
import { LatestPage } from "./track/latest-page.tsx";
import { PageHead } from "./ui/page-head.tsx";

const VIEWS: [RegExp, (parts: string[]) => VNode][] = [
  [/^\/(?:runs)?$/, () => <RunsPage />],
  [/^\/runs\/([^/]+)(\/reduce)?$/, ([id, tab]) => <RunPage id={decodeURIComponent(id)} reducing={Boolean(tab)} />],
  [
    /^\/runs\/([^/]+)\/antennas\/([\w-]+)(\/panels|\/compare|\/reduce)?$/,
    ([id, antenna, tab = ""]) => <AntennaPage id={decodeURIComponent(id)} antenna={antenna} tab={tab} />,
  ],
  [/^\/antennas$/, () => <LatestPage />],
  [/^\/antennas\/([\w-]+)\/history$/, ([antenna]) => <HistoryPage antenna={antenna} />],
  [/^\/antennas\/([\w-]+)\/focus$/, ([antenna]) => <ElevationPage antenna={antenna} />],
  [/^\/telescopes$/, () => <TelescopesPage />],
  [/^\/telescopes\/([^/]+)$/, ([name]) => <TelescopePage name={decodeURIComponent(name)} />],
  [/^\/new-telescope$/, () => <NewTelescopePage />],
  [/^\/antennas\/([\w-]+)\/surface$/, ([antenna]) => <SurfacePage antenna={antenna} />],
  [/^\/plan$/, () => <PlanPage />],
  [/^\/api$/, () => <ReferencePage />],
];

export function viewAt(path: string): VNode {
  for (const [pattern, view] of VIEWS) {
    const match = pattern.exec(path);
    if (match) return view(match.slice(1));
  }
  return (
    <PageHead title="No such page" trail={[["Runs", "/"]]} facts={["Check the address, or start from the runs."]} />
  );
}
