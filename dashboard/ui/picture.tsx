import type { ComponentChildren, VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { useResource } from "../service/use-resource.ts";
import { Download } from "./download.tsx";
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

interface PictureProps {
  path: string;
  title: string;
  name: string;
  children?: ComponentChildren;
}

/** A PNG drawn by the service. It is fetched, because an img element cannot send the key. */
export function Picture({ path, title, name, children }: PictureProps): VNode {
  const picture = useResource(path, { read: (response) => response.blob() });
  return (
    <section class="card picture">
      <header>
        <h2>{title}</h2>
        <div class="controls">
          {children}
          <span class="formats">
            <Download path={path} name={name} label={`${title} as PNG`}>
              PNG
            </Download>
          </span>
        </div>
      </header>
      <Loaded from={picture}>{(blob) => <BlobImage blob={blob} title={title} />}</Loaded>
    </section>
  );
}
