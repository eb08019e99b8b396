import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { useResource } from "../service/use-resource.ts";
import { Download } from "../ui/download.tsx";
import { Loaded } from "../ui/notice.tsx";
import { PageHead } from "../ui/page-head.tsx";
import type { OpenApi } from "./openapi.ts";
import { OperationView, type Route } from "./operation-view.tsx";
import { Fields, Prose } from "./schema-view.tsx";

const DOCUMENT = "/v1/openapi.json";

function Reference({ api: { info, tags, paths, components } }: { api: OpenApi }): VNode {
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]): Route => ({ method, path, operation })),
  );
  // The browser looked for the address's fragment before there was anything to find.
  useEffect(() => document.getElementById(location.hash.slice(1))?.scrollIntoView(), []);
  return (
    <>
      <p class="prose">
        <Prose text={info.description} /> Where the service has a key, send it as <code>Authorization: Bearer KEY</code>
        .
      </p>
      {tags.map(({ name, description }) => (
        <section key={name} class="card">
          <header>
            <h2>{name}</h2>
            <span class="note">{description}</span>
          </header>
          {routes
            .filter(({ operation }) => operation.tags?.includes(name))
            .map((route) => (
              <OperationView key={route.method + route.path} route={route} />
            ))}
        </section>
      ))}
      <section class="card">
        <h2>Schemas</h2>
        {Object.entries(components?.schemas ?? {})
          .sort(([a], [b]) => a.localeCompare(b))
          .map(([name, schema]) => (
            <details
              key={name}
              id={`schema-${name}`}
              class="operation"
              open={location.hash === `#schema-${name}` || undefined}
            >
              <summary>
                <code>{name}</code>
                <span class="note">
                  <Prose text={schema.description} />
                </span>
              </summary>
              <Fields schema={schema} />
            </details>
          ))}
      </section>
    </>
  );
}

export function ReferencePage(): VNode {
  const resource = useResource<OpenApi>(DOCUMENT);
  return (
    <>
      <PageHead
        title="API reference"
        facts={[location.origin, resource.data && `Version ${resource.data.info.version}`]}
      >
        <Download path={DOCUMENT} name="openapi.json" button>
          Download openapi.json
        </Download>
      </PageHead>
      <Loaded from={resource}>{(api) => <Reference api={api} />}</Loaded>
    </>
  );
}
