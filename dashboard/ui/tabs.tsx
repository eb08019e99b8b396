import type { VNode } from "preact";

type Tab = [name: string, address: string];

export function Tabs({ label, tabs }: { label: string; tabs: (Tab | false | null | undefined)[] }): VNode {
  const isShown = (address: string): boolean => address.split("?")[0] === location.pathname.replace(/\/$/, "");
  return (
    <nav class="tabs" aria-label={label}>
      {tabs.map(
        (tab) =>
          tab && (
            <a key={tab[0]} href={tab[1]} aria-current={isShown(tab[1]) ? "page" : undefined}>
              {tab[0]}
            </a>
          ),
      )}
    </nav>
  );
}
