import { render, type VNode } from "preact";
import { useErrorBoundary, useLayoutEffect, useState } from "preact/hooks";
import { usePath } from "./service/address.ts";
import { ACCESS_CHANGED, forgetKey, mayWrite, storedKey } from "./service/key.ts";
import { KEY_NEEDED } from "./service/request.ts";
import { KeyForm } from "./ui/key-form.tsx";
import { Failure } from "./ui/notice.tsx";
import { abandonUnsentRuns } from "./upload/abandoned-runs.ts";
import { UploadList } from "./upload/upload-list.tsx";
import { viewAt } from "./views.tsx";

const SECTIONS: [name: string, address: string, holds: RegExp][] = [
  ["Runs", "/", /^\/($|runs)/],
  ["Antennas", "/antennas", /^\/antennas/],
  ["Telescopes", "/telescopes", /^\/(new-)?telescope/],
  ["Plan", "/plan", /^\/plan/],
  ["API", "/api", /^\/api/],
];

function View({ path }: { path: string }): VNode {
  const [fault] = useErrorBoundary();
  if (!fault) return viewAt(path);
  return <Failure error={new Error(`This page could not be drawn (${fault}).`)} retry={() => location.reload()} />;
}

function App(): VNode {
  const path = usePath();
  // The key is asked for on one page only, so that the API reference stays in reach without it.
  const [lockedPath, setLockedPath] = useState<string>();
  const [, redraw] = useState({});
  useLayoutEffect(() => {
    const listening = new AbortController();
    addEventListener(KEY_NEEDED, () => setLockedPath(path), { signal: listening.signal });
    addEventListener(ACCESS_CHANGED, () => redraw({}), { signal: listening.signal });
    return () => listening.abort();
  }, [path]);
  const locked = lockedPath === path;
  const changeKey = (): void => {
    forgetKey();
    setLockedPath(path);
  };
  return (
    <>
      <a class="skip" href="#main">
        Skip to the content
      </a>
      <header class="top">
        <a class="brand" href="/">
          <img src="/assets/icon.svg" alt="" width={26} height={26} />
          <span>holofocus</span>
        </a>
        <nav aria-label="Sections">
          {SECTIONS.map(([name, address, holds]) => (
            <a key={name} href={address} aria-current={holds.test(path) ? "page" : undefined}>
              {name}
            </a>
          ))}
        </nav>
        {storedKey() && !locked && (
          <button type="button" title="Forgets the key in this browser" onClick={changeKey}>
            {mayWrite() ? "Change key" : "Read-only: change key"}
          </button>
        )}
      </header>
      <main id="main" tabIndex={-1}>
        {!locked && <UploadList />}
        {locked ? <KeyForm onAccepted={() => setLockedPath(undefined)} /> : <View key={path} path={path} />}
      </main>
    </>
  );
}

// Going back can bring up a page as it was left, with what an earlier key was shown.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
abandonUnsentRuns();
render(<App />, document.body);
