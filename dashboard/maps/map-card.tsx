import type { ComponentChildren, VNode } from "preact";
import { LAYER_STYLES, type LayerKind } from "../../render/layer/layer.ts";
import { useResource } from "../service/use-resource.ts";
import { DownloadMenu, type Figure } from "../ui/download-menu.tsx";
import { Loaded } from "../ui/notice.tsx";
import { readLayer } from "./map-json.ts";
import { type MapLook, MapPlot } from "./map-plot.tsx";

export interface MapCardProps extends MapLook, Omit<Figure, "title"> {
  kind: LayerKind;
  /** A few words beside the title. */
  caption?: string;
  /** Controls, set below the map. */
  children?: ComponentChildren;
}

export function MapCard({ kind, caption, path, children, ...look }: MapCardProps): VNode {
  const { title } = LAYER_STYLES[kind];
  const layer = useResource(path("json"), { read: (response) => readLayer(kind, response) });
  return (
    <section class="card map" aria-label={title}>
      <header>
        <h2>
          {title} {caption && <span class="caption">{caption}</span>}
        </h2>
        <DownloadMenu
          title={title}
          path={path}
          look={{ rangeUm: look.rangeUm, outlines: look.panels && true }}
          dataFormats={["json", "csv", "fits"]}
        />
      </header>
      <Loaded from={layer}>{(data) => <MapPlot layer={data} {...look} />}</Loaded>
      {children && <div class="controls">{children}</div>}
    </section>
  );
}
