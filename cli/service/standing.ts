import type { SettingsOverrides, TelescopeSettings } from "../../core/settings.ts";
import { type Client, RefusedError } from "./client.ts";

export const telescopePath = (name: string): string => `/v1/telescopes/${encodeURIComponent(name)}`;

/** Undefined if no telescope is stored under that name. */
export function fetchTelescope(client: Client, name: string): Promise<TelescopeSettings | undefined> {
  return client.call<TelescopeSettings>("GET", telescopePath(name)).catch((error) => {
    if (error instanceof RefusedError && error.status === 404) return undefined;
    throw error;
  });
}

/** For planning here as the service will. Not for sending: they would then hold against later edits of the telescope. */
export async function withStanding(
  client: Client,
  overrides: SettingsOverrides,
  name: string | null | undefined,
): Promise<SettingsOverrides> {
  const standing = overrides.standing ?? (name ? await fetchTelescope(client, name) : undefined);
  return standing ? { ...overrides, standing } : overrides;
}
