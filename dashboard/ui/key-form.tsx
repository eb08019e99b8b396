import type { VNode } from "preact";
import { authorization, noteAccess, storedKey, storeKey } from "../service/key.ts";
import { ServiceError } from "../service/request.ts";
import { useAction } from "../service/use-action.ts";
import { Failure } from "./notice.tsx";
import { PageHead } from "./page-head.tsx";

const REFUSED = "That key was not accepted. Check that all of it was copied.";

async function checkKey(key: string): Promise<Response> {
  if (!/^[ -~]+$/.test(key)) throw new Error(REFUSED);
  const response = await fetch("/v1/runs?limit=1", { headers: authorization(key) }).catch(() => undefined);
  if (response?.status === 401) throw new Error(REFUSED);
  if (!response?.ok) throw new ServiceError(response?.status ?? 0, await response?.text());
  return response;
}

export function KeyForm({ onAccepted }: { onAccepted(): void }): VNode {
  const { busy, error, start } = useAction();
  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    const form = new FormData(event.target as HTMLFormElement);
    const key = String(form.get("key")).trim();
    start(async () => {
      const response = await checkKey(key);
      storeKey(key, form.has("remember"));
      noteAccess(response);
      onAccepted();
    });
  };
  return (
    <form class="card narrow" method="post" onSubmit={onSubmit}>
      <PageHead title="This service needs a key" />
      <p>
        {storedKey() && "The key that this browser had is no longer accepted. "}
        Ask whoever runs the service for one. The read-only key is enough to look at results.
      </p>
      <label>
        Access key
        <input name="key" type="password" autocomplete="current-password" required />
      </label>
      <label class="inline">
        <input name="remember" type="checkbox" />
        Remember it on this device
      </label>
      <Failure error={error} />
      <button type="submit" class="primary" disabled={busy}>
        Open
      </button>
    </form>
  );
}
