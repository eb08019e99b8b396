import type { ComponentChildren, VNode } from "preact";
import { inPlainWords } from "../../render/settings/plain-words.ts";
import { storedKey } from "../service/key.ts";
import { request } from "../service/request.ts";
import { useAction } from "../service/use-action.ts";

interface DownloadProps {
  path: string;
  /** Only for an answer that the service does not name, as it does every file that it draws. */
  name?: string;
  /** For screen readers, where the visible text is only a format. */
  label?: string;
  button?: boolean;
  /** For a page to read or print, which opens in a new tab unless it needs the key. */
  page?: boolean;
  children: ComponentChildren;
}

async function save(path: string, name: string): Promise<void> {
  const response = await request(path);
  const [, download = name] = /filename="(.+)"/.exec(response.headers.get("content-disposition") ?? "") ?? [];
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A plain link cannot carry the key, so with a key the page fetches the file and hands it to the browser. */
export function Download({ path, name = "", label, button, page, children }: DownloadProps): VNode {
  const { busy, error, start } = useAction();
  const onClick = (event: MouseEvent): void => {
    if (!storedKey()) return;
    event.preventDefault();
    start(() => save(path, name));
  };
  return (
    <>
      <a
        href={path}
        {...(page ? { target: "_blank" } : { download: name })}
        class={button ? "button" : undefined}
        aria-label={label}
        aria-busy={busy}
        onClick={onClick}
      >
        {children}
      </a>
      {error && (
        <span class="failure" role="alert">
          {inPlainWords(error.message)}
        </span>
      )}
    </>
  );
}
