import type { VNode } from "preact";
import type { Body, Operation } from "./openapi.ts";
import { Fields, Prose, TypeName } from "./schema-view.tsx";

function BodyView({ body: { description, content = {} } }: { body: Body }): VNode {
  return (
    <>
      <Prose text={description} />
      {Object.entries(content).map(([type, { schema = {} }]) => (
        <div key={type}>
          <span class="type">
            {type}
            {(schema.$ref ?? schema.allOf) && [": ", <TypeName key="name" schema={schema} />]}
          </span>
          <Fields schema={schema} />
        </div>
      ))}
    </>
  );
}

export interface Route {
  method: string;
  path: string;
  operation: Operation;
}

export function OperationView({ route: { method, path, operation } }: { route: Route }): VNode {
  const { summary, description, parameters = [], requestBody, responses } = operation;
  const properties = parameters.map(({ name, schema, description }) => [name, { description, ...schema }]);
  const required = parameters.filter((parameter) => parameter.required).map(({ name }) => name);
  return (
    <details class="operation">
      <summary>
        <span class={`method ${method}`}>{method.toUpperCase()}</span>
        <code>{path}</code>
        <span class="note">{summary}</span>
      </summary>
      <p>
        <Prose text={description} />
      </p>
      {parameters.length > 0 && <h3>Parameters</h3>}
      <Fields schema={{ properties: Object.fromEntries(properties), required }} />
      {requestBody && <h3>Body</h3>}
      {requestBody && <BodyView body={requestBody} />}
      <h3>Answers</h3>
      <dl>
        {Object.entries(responses).flatMap(([status, body]) => [
          <dt key={status}>{status}</dt>,
          <dd key={`${status}:`}>
            <BodyView body={Number(status) < 400 ? body : { description: body.description }} />
          </dd>,
        ])}
      </dl>
      <p class="note">
        Errors are application/problem+json: <a href="#schema-Problem">Problem</a>.
      </p>
    </details>
  );
}
