import type { VNode } from "preact";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import { counted } from "../../render/format.ts";
import { reductionFacts } from "../../render/tables/record.ts";
import { resultApi, runPath, withQuery } from "../service/paths.ts";
import { Download } from "../ui/download.tsx";
import { frequencyQuery } from "../ui/query-controls.tsx";

export function Provenance({ result }: { result: Antenna }): VNode {
  const { inputs } = result;
  const facts = { ...reductionFacts(result), Algorithm: `Version ${result.algorithmVersion}` };
  return (
    <section class="card">
      <h2>How it was reduced</h2>
      <dl>
        {Object.entries(facts).flatMap(([term, value]) => [
          <dt key={term}>{term}</dt>,
          <dd key={`${term}:`}>{value}</dd>,
        ])}
      </dl>
      <details>
        <summary>{counted(inputs.length, "input file")}</summary>
        <pre>{inputs.map(({ name, sha256 }) => `${sha256}  ${name}`).join("\n")}</pre>
      </details>
    </section>
  );
}

export function Downloads({ result }: { result: Antenna }): VNode {
  const summary = withQuery(`/v1${runPath(result.runId)}/summary.csv`, {
    revision: result.revision,
    ...frequencyQuery(),
  });
  const stem = `${result.runId}-ant${result.antenna}-r${result.revision}`;
  const files = [
    ["The whole result (JSON)", resultApi(result, ""), `${stem}-result.json`],
    ["The recommendation (JSON)", resultApi(result, "/focus", frequencyQuery()), `${stem}-focus.json`],
    ["The run’s summary (CSV)", summary],
    ...(result.hasPanels ? [["Screw moves (CSV)", resultApi(result, "/panels.csv")]] : []),
  ];
  return (
    <section class="card screen-only">
      <h2>Downloads</h2>
      <ul class="links">
        {files.map(([text, path, name]) => (
          <li key={text}>
            <Download path={path} name={name}>
              {text}
            </Download>
          </li>
        ))}
      </ul>
      <p class="note">Each map and plot has a Download menu of its own. The report is on the run’s page.</p>
    </section>
  );
}
