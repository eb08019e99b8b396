import type { ComponentChildren, VNode } from "preact";
import type { Schema } from "./openapi.ts";

/** Markdown, as far as the API's descriptions use it: code between backticks. */
export function Prose({ text = "" }: { text?: string }): VNode {
  return <>{text.split("`").map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part))}</>;
}

function joined(schemas: Schema[], separator: string): ComponentChildren {
  return schemas.flatMap((schema, at) => [at > 0 && separator, <TypeName key={at} schema={schema} />]);
}

export function TypeName({ schema }: { schema: Schema }): VNode {
  const name = schema.$ref?.split("/").at(-1);
  if (name) return <a href={`#schema-${name}`}>{name}</a>;
  const parts = schema.allOf?.filter((part) => part.$ref ?? part.type);
  if (parts) return <>{joined(parts, " and ")}</>;
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return <>{joined(choices, " or ")}</>;
  if (schema.enum) return <>{schema.enum.map((value) => JSON.stringify(value)).join(" | ")}</>;
  if (schema.items) return <>list of {joined([schema.items], "")}</>;
  return <>{[schema.type ?? "any"].flat().join(" or ") + (schema.format ? ` (${schema.format})` : "")}</>;
}

/** An object's fields, those of unnamed objects within it too. */
export function Fields({ schema }: { schema: Schema }): VNode | null {
  const parts = [schema, ...(schema.allOf ?? []), schema.items ?? {}];
  const fields = parts.flatMap(({ properties = {}, required = [] }) =>
    Object.entries(properties).map(([name, field]) => ({ name, field, optional: !required.includes(name) })),
  );
  if (fields.length === 0) return null;
  return (
    <ul class="schema">
      {fields.map(({ name, field, optional }) => (
        <li key={name}>
          <code>{name}</code>{" "}
          <span class="type">
            <TypeName schema={field} />
            {optional && ", optional"}
            {field.default !== undefined && `, ${JSON.stringify(field.default)} by default`}
          </span>{" "}
          <Prose text={field.description ?? field.allOf?.at(-1)?.description} />
          <Fields schema={field} />
        </li>
      ))}
    </ul>
  );
}
