import type { ComponentChildren, VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { useResource } from "../service/use-resource.ts";
import { DownloadMenu, type Figure } from "./download-menu.tsx";
import { Loaded } from "./notice.tsx";

function BlobImage({ blob, title }: { blob: Blob; title: string }): VNode {
  const address = useMemo(() => URL.createObjectURL(blob), [blob]);
  useEffect(() => () => URL.revokeObjectURL(address), [address]);
  return (
    <a href={address} target="_blank" rel="noopener" title="Open at full size">
      <img src={address} alt={title} />
    </a>
  );
}

interface PictureProps extends Figure {
  /** For a picture with a colour scale, which dark mode must leave as it is. */
  trueColour?: boolean;
  children?: ComponentChildren;
}

/** A PNG drawn by the service. It is fetched, because an img element cannot send the key. */
export function Picture({ trueColour, children, ...figure }: PictureProps): VNode {
  const picture = useResource(figure.path("png", { title: false }), { read: (response) => response.blob() });
  return (
    <section class={trueColour ? "card picture true-colour" : "card picture"}>
      <header>
        <h2>{figure.title}</h2>
        <div class="controls">
          {children}
          <DownloadMenu {...figure} />
        </div>
      </header>
      <Loaded from={picture}>{(blob) => <BlobImage blob={blob} title={figure.title} />}</Loaded>
    </section>
  );
}
