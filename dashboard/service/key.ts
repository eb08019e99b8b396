// The access key stays in the browser's storage and the Authorization header. It never goes in an address.

const NAME = "holofocus-key";
const READ_ONLY = "holofocus-read-only";

/** Sent to `window` when the service has shown that the key allows more or less than was thought. */
export const ACCESS_CHANGED = "holofocus-access-changed";

const storage = (): Storage => (sessionStorage.getItem(NAME) === null ? localStorage : sessionStorage);

export function storedKey(): string | null {
  return storage().getItem(NAME);
}

/** False for the read key, which is shown no control that changes anything. */
export function mayWrite(): boolean {
  return storage().getItem(READ_ONLY) === null;
}

/** Takes what the key allows from an answer of the service. */
export function noteAccess({ headers }: Response): void {
  const access = headers.get("holofocus-access");
  if (access === null || (access === "full") === mayWrite()) return;
  if (access === "full") storage().removeItem(READ_ONLY);
  else storage().setItem(READ_ONLY, "true");
  dispatchEvent(new Event(ACCESS_CHANGED));
}

export function forgetKey(): void {
  for (const each of [sessionStorage, localStorage]) for (const name of [NAME, READ_ONLY]) each.removeItem(name);
}

export function storeKey(key: string, remember: boolean): void {
  forgetKey();
  (remember ? localStorage : sessionStorage).setItem(NAME, key);
}

export function authorization(key = storedKey()): Record<string, string> {
  return key ? { Authorization: `Bearer ${key}` } : {};
}
