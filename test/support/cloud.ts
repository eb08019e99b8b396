import type { RunFile } from "../../core/formats/types.ts";
import { createApp } from "../../functions/api/app.ts";
import type { ApiDependencies } from "../../functions/api/dependencies.ts";
import { objectCreatedEvent } from "../../functions/shared/events/s3-event.ts";
import type { Store } from "../../functions/shared/store/store.ts";
import { type Access, FUNCTIONS, type FunctionName, RETRIES, triggeredBy } from "../../functions/wiring.ts";
import { type EventFunctionName, invoke } from "../../infra/local/handlers.ts";
import { createMemoryStore } from "./memory-store.ts";
import { tarOf } from "./tiny-run.ts";

interface Delivery {
  name: EventFunctionName;
  event: unknown;
  key: string;
  tries: number;
}

/**
 * The real handlers over a store in memory, with a clock that the test controls, and events delivered one at a time.
 * test/concurrency runs them side by side.
 */
export function createCloud({ api }: { api?: Partial<ApiDependencies> } = {}) {
  let nowMs = Date.parse("2030-05-06T07:00:00Z");
  const now = () => new Date(nowMs++);
  const sleep = async (ms: number) => {
    nowMs += ms;
  };
  const memory = createMemoryStore(now);
  const queue: Delivery[] = [];
  const calls: { name: FunctionName; access: keyof Access; key: string }[] = [];
  const logs: Record<string, unknown>[] = [];
  const logAt = (level: string) => (message: unknown, fields?: object) => logs.push({ level, message, ...fields });
  const log = { info: logAt("INFO"), warn: logAt("WARN"), error: logAt("ERROR") } as never;

  async function put(...[key, bytes, condition]: Parameters<Store["put"]>) {
    const etag = await memory.store.put(key, bytes, condition);
    const name = triggeredBy(key)?.name as EventFunctionName | undefined;
    if (etag && name) queue.push({ name, key, event: objectCreatedEvent([key], etag), tries: 0 });
    return etag;
  }

  function storeFor(name: FunctionName): Store {
    async function call<T>(access: keyof Access, keys: string[], act: () => Promise<T>) {
      const allowed = FUNCTIONS.find((wiring) => wiring.name === name)?.access[access] ?? [];
      const denied = keys.find((key) => !allowed.some((prefix) => key.startsWith(prefix)));
      if (denied) cloud.denials.push(`${name} may not ${access} ${denied}`);
      calls.push({ name, access, key: keys[0] });
      return act();
    }
    return {
      get: (key, range) => call("read", [key], () => memory.store.get(key, range)),
      put: (key, bytes, condition) => call("write", [key], () => put(key, bytes, condition)),
      list: (prefix, page) => call("list", [prefix], () => memory.store.list(prefix, page)),
      delete: (keys) => call("delete", keys, () => memory.store.delete(keys)),
    };
  }

  async function deliver({ name, event, key, tries }: Delivery) {
    try {
      const crash = cloud.crash(name, key);
      if (crash) throw crash;
      await invoke(name, { store: storeFor(name), now, sleep, log }, event);
    } catch (error) {
      const responsePayload = { errorType: (error as Error).name, errorMessage: (error as Error).message };
      if (tries < RETRIES) queue.push({ name, event, key, tries: tries + 1 });
      else if (name !== "record-failure" && name !== "sweep") {
        queue.push({ name: "record-failure", key, event: { requestPayload: event, responsePayload }, tries: 0 });
      }
    }
  }

  const signUpload = async (key: string) => ({ url: "https://bucket.example/", fields: { key } });
  const app = createApp({ store: storeFor("api"), now, sleep, log, signUpload, accessKeys: "loopback", ...api });
  const json = async (path: string, init?: RequestInit) => (await app.request(path, init)).json();

  const cloud = {
    objects: memory.objects,
    queue,
    calls,
    logs,
    denials: [] as string[],
    /** An error given here stands for a platform's kill: none of the handler's code runs. */
    crash: (_name: FunctionName, _key: string): Error | undefined => undefined,
    put,
    request: async (path: string, init?: RequestInit) => app.request(path, init),
    get: (path: string) => json(path),
    post: (path: string, body?: object) => json(path, { method: "POST", body: body && JSON.stringify(body) }),
    invoke: (name: EventFunctionName, event: unknown) =>
      invoke(name, { store: storeFor(name), now, sleep, log }, event),
    keys: (prefix: string) => [...memory.objects.keys()].filter((key) => key.startsWith(prefix)),
    async step() {
      const next = queue.shift();
      if (next) await deliver(next);
    },
    async drain() {
      while (queue.length > 0) await cloud.step();
    },
    async sweepAfter(seconds: number) {
      nowMs += seconds * 1000;
      queue.push({ name: "sweep", event: {}, key: "", tries: 0 });
      await cloud.drain();
    },
    /** Posts the files, and gives the run's path. */
    async start(files: RunFile[]) {
      return `/v1/runs/${(await json("/v1/runs", { method: "POST", body: await tarOf(files) })).id}`;
    },
    async reduce(files: RunFile[]) {
      const path = await cloud.start(files);
      await cloud.drain();
      return path;
    },
    async copy(folder: string, files: RunFile[]) {
      for (const { name, bytes } of files) await put(`uploads/${folder}${name}`, bytes);
      await cloud.drain();
    },
    newestRun: async () => `/v1/runs/${(await json("/v1/runs")).runs[0].id}`,
  };
  return cloud;
}

export type Cloud = ReturnType<typeof createCloud>;
