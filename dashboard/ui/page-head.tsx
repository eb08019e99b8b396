import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";

interface PageHeadProps {
  title: string;
  /** The pages above this one. */
  trail?: [name: string, address: string][];
  facts?: (string | false | null | undefined)[];
  children?: ComponentChildren;
}

export function PageHead({ title, trail = [], facts = [], children }: PageHeadProps): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${title} · holofocus`;
    // After a link was followed, the keyboard and screen readers start again from here.
    if (document.activeElement === document.body && navigator.userActivation?.hasBeenActive) {
      heading.current?.focus({ preventScroll: true });
    }
  }, [title]);
  return (
    <div class="page-head">
      <div>
        {trail.length > 0 && (
          <nav class="trail" aria-label="Breadcrumb">
            {trail.map(([name, address]) => (
              <a key={address} href={address}>
                {name}
              </a>
            ))}
          </nav>
        )}
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        <p class="facts">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      {children && <div class="controls">{children}</div>}
    </div>
  );
}
