import { overridden, type TelescopeSettings } from "../../core/settings.ts";
import type { TelescopeList } from "../../functions/api/schemas/telescope.ts";
import { describeSettings } from "../../render/settings/plain-words.ts";
import { pruned } from "../../render/settings/values.ts";
import type { SettingsFlags } from "../flags/settings-flags.ts";
import { table } from "../print/layout.ts";
import { createProgress } from "../print/progress.ts";
import { print } from "../print/terminal.ts";
import { readSettings, readTelescopeFile } from "../read-settings.ts";
import { toJson } from "../save.ts";
import { Client, jsonBody } from "../service/client.ts";
import { fetchTelescope, telescopePath } from "../service/standing.ts";

interface ServiceFlags {
  url: string;
  key?: string;
  json?: boolean;
  quiet?: boolean;
}

const clientOf = ({ url, key, quiet }: ServiceFlags): Client => new Client(url, key, createProgress(quiet));

/** The JSON is a file that --telescope-file and `telescopes set --settings` take. */
function printTelescope(name: string, settings: TelescopeSettings, { json }: ServiceFlags, heading = name): void {
  if (json) process.stdout.write(toJson({ telescope: name, ...settings }));
  else print([heading, ...table("ll", describeSettings(settings))]);
}

export async function listTelescopes(flags: ServiceFlags): Promise<void> {
  const list = await clientOf(flags).call<TelescopeList>("GET", "/v1/telescopes");
  const rows = list.telescopes.map(({ name, dishes, antennas }) => [name, dishes.join(", "), antennas.join(", ")]);
  if (flags.json) process.stdout.write(toJson(list));
  else if (rows.length === 0)
    print(["No telescope is stored. `holofocus telescopes set NAME --dish DISH` stores one."]);
  else print(table("lll", [["Telescope", "Dishes", "Antennas with settings of their own"], ...rows]));
}

export async function showTelescope(name: string, flags: ServiceFlags): Promise<void> {
  printTelescope(name, await clientOf(flags).call("GET", telescopePath(name)), flags);
}

export async function setTelescope(
  name: string,
  { settings: file, ...flags }: ServiceFlags & SettingsFlags & { fromRun?: string; scienceFrequency?: number },
): Promise<void> {
  const client = clientOf(flags);
  const startFrom = (): Promise<TelescopeSettings | undefined> => {
    if (flags.fromRun) return client.call("GET", `/v1/runs/${encodeURIComponent(flags.fromRun)}/telescope`);
    return file === undefined ? fetchTelescope(client, name) : readTelescopeFile(file);
  };
  const changes = { ...(await readSettings(flags)), ...pruned({ scienceFrequencyGHz: flags.scienceFrequency }) };
  const settings = pruned(overridden((await startFrom()) ?? {}, changes));
  printTelescope(name, await client.call("PUT", telescopePath(name), jsonBody(settings)), flags, `Stored ${name}.`);
}

export async function deleteTelescope(name: string, flags: ServiceFlags): Promise<void> {
  await clientOf(flags).call("DELETE", telescopePath(name));
  if (flags.json) process.stdout.write(toJson({ deleted: name }));
  else print([`Deleted the settings of ${name}. Its runs stay.`]);
}
