import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { FIGURE_FORMATS } from "../../render/map-kinds.ts";
import type { Query } from "../service/paths.ts";
import { Download } from "./download.tsx";

export interface Figure {
  title: string;
  path(format: string, query?: Query): string;
}

interface DownloadMenuProps extends Figure {
  /** What the picture needs, to look as it does on the page. */
  look?: Query;
  dataFormats?: string[];
}

export function DownloadMenu({ title, path, look, dataFormats = [] }: DownloadMenuProps): VNode {
  const menu = useRef<HTMLDetailsElement>(null);
  const close = (): void => menu.current?.removeAttribute("open");
  useEffect(() => {
    const closeFromOutside = ({ target }: Event): unknown => menu.current?.contains(target as Node) || close();
    addEventListener("pointerdown", closeFromOutside);
    addEventListener("focusin", closeFromOutside);
    return () => {
      removeEventListener("pointerdown", closeFromOutside);
      removeEventListener("focusin", closeFromOutside);
    };
  }, []);
  const link = (format: string, query?: Query, untitled = false): VNode => {
    const text = format.toUpperCase() + (untitled ? " without a title" : "");
    return (
      <Download
        key={text}
        path={path(format, { ...query, title: untitled ? false : undefined })}
        label={`${title} as ${text}`}
      >
        {text}
      </Download>
    );
  };
  return (
    <details ref={menu} class="menu" onKeyDown={(event) => event.key === "Escape" && close()}>
      <summary aria-label={`Download ${title}`}>Download</summary>
      <div>
        {FIGURE_FORMATS.map((format) => link(format, look))}
        {FIGURE_FORMATS.map((format) => link(format, look, true))}
        {dataFormats.map((format) => link(format))}
      </div>
    </details>
  );
}
