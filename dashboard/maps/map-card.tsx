import type { VNode } from "preact";
import { LAYER_STYLES, type LayerKind } from "../../render/layer/layer.ts";
import { MAP_FORMATS, type MapFormat } from "../../render/map-kinds.ts";
import type { Query } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { Download } from "../ui/download.tsx";
import { Loaded } from "../ui/notice.tsx";
import { layerFromJson } from "./map-json.ts";
import { type MapLook, MapPlot } from "./map-plot.tsx";

interface MapCardProps extends MapLook {
  kind: LayerKind;
  /** A downloaded file's name, less its ending. */
  name: string;
  figure?: string;
  path(format: MapFormat, query?: Query): string;
}

export function MapCard({ kind, name, figure, path, ...look }: MapCardProps): VNode {
  const { title } = LAYER_STYLES[kind];
  const layer = useResource(path("json"), { read: async (response) => layerFromJson(kind, await response.json()) });
  return (
    <section class="card map" aria-label={title}>
      <header>
        <h2>{title}</h2>
        {figure && <span class="figure">{figure}</span>}
      </header>
      <Loaded from={layer}>{(data) => <MapPlot layer={data} {...look} />}</Loaded>
      <div class="formats">
        {MAP_FORMATS.map((format) => (
          <Download
            key={format}
            path={path(format, format === "png" ? { rangeUm: look.rangeUm } : {})}
            name={`${name}.${format}`}
            label={`${title} as ${format.toUpperCase()}`}
          >
            {format.toUpperCase()}
          </Download>
        ))}
      </div>
    </section>
  );
}
