import type { ComponentChildren, VNode } from "preact";
import { inPlainWords } from "../../render/settings/plain-words.ts";
import { ServiceError } from "../service/request.ts";
import type { Resource } from "../service/use-resource.ts";

interface NoticeProps {
  tone: "info" | "warning" | "error";
  title?: string;
  children: ComponentChildren;
}

export function Notice({ tone, title, children }: NoticeProps): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === "error" ? "alert" : undefined}>
      {title && <strong>{title}</strong>}
      {children}
    </div>
  );
}

export function Warnings({
  lines,
  title = "Warnings",
  tone = "warning",
}: { lines: string[] } & Partial<NoticeProps>): VNode | null {
  if (lines.length === 0) return null;
  return (
    <Notice tone={tone} title={title}>
      <ul>
        {[...new Set(lines)].map((line) => (
          <li key={line}>{inPlainWords(line)}</li>
        ))}
      </ul>
    </Notice>
  );
}

export function Failure({ error, retry }: { error?: Error; retry?: () => void }): VNode | null {
  if (!error) return null;
  return (
    <Notice tone="error">
      <p class="message">{inPlainWords(error.message)}</p>
      {retry && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </Notice>
  );
}

/** Its children once the resource has come; above them, why it failed, if it last did. */
export function Loaded<T>({ from, children }: { from: Resource<T>; children: (data: T) => ComponentChildren }): VNode {
  if (from.data === undefined && !from.error) return <p class="loading">Loading…</p>;
  // The same request would only be refused again.
  const isRefusal = from.error instanceof ServiceError && from.error.status === 422;
  return (
    <>
      <Failure error={from.error} retry={isRefusal ? undefined : from.reload} />
      {from.data !== undefined && children(from.data)}
    </>
  );
}
