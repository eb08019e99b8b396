import { randomLcg } from "d3-random";
import { createApp } from "../../functions/api/app.ts";
import type { Dependencies, Log } from "../../functions/shared/dependencies.ts";
import { objectCreatedEvent } from "../../functions/shared/events/s3-event.ts";
import type { Store } from "../../functions/shared/store/store.ts";
import { type Access, FUNCTIONS, type FunctionName, PREFIXES, triggeredBy } from "../../functions/wiring.ts";
import { type EventFunctionName, invoke } from "../../infra/local/handlers.ts";
import { createMemoryStore } from "../support/memory-store.ts";
import { type Actor, createVirtualClock } from "./virtual-clock.ts";

/** `before` and `after` say whether the call takes effect. `repeated`: the client sent it twice. `hangs`: to the timeout. */
export const CALL_FAULTS = ["fails before", "fails after", "repeated", "dies before", "dies after", "hangs"] as const;
export type CallFault = (typeof CALL_FAULTS)[number];

export interface Call {
  /** `user` is an upload to the bucket. */
  name: FunctionName | "user";
  access: keyof Access;
  key: string;
  atMs: number;
}

export interface AwsOptions {
  seed?: number;
  /** Invocations at once. A new account may have 10. */
  quota?: number;
  eventDelayMs?: [min: number, max: number];
  coldStartMs?: number;
  duplicateFraction?: number;
  /** Events that come a minute or two late. */
  lateFraction?: number;
  /** Of the service's own events. Nothing can know of a copied file whose event is lost. */
  lostFraction?: number;
  fault?: (call: Call, number: number) => CallFault | undefined;
  /** Whether computing takes the processor time that it really does, in place of COMPUTE_MS. */
  chargeCpu?: boolean;
}

const S3_LATENCY_MS: [number, number] = [20, 60];
const S3_BYTES_PER_MS = 80_000;
const RETRY_DELAYS_MS = [60_000, 120_000];
const MAX_THROTTLE_DELAY_MS = 300_000;
const SWEEP_MS = 60_000;
const MAX_VIRTUAL_MS = 24 * 3600_000;
/** Roughly what the usual antenna takes, charged before the write that ends the step. */
const COMPUTE_MS = { done: 50, maps: 200 };

/** The real handlers, run as Lambda and S3 are documented to run them, on a virtual clock. */
export function createSimulatedAws(options: AwsOptions = {}) {
  const { seed = 1, quota = 1000, eventDelayMs = [20, 100], coldStartMs = 0, chargeCpu, fault } = options;
  const { duplicateFraction = 0, lateFraction = 0, lostFraction = 0 } = options;
  const random = randomLcg((seed * Math.SQRT2) % 1);
  const between = ([min, max]: [number, number]) => min + (max - min) * random();
  const clock = createVirtualClock(Date.parse("2030-05-06T07:00:00Z"), { chargeCpu });
  const now = () => new Date(clock.nowMs());
  const memory = createMemoryStore(now);

  const calls: Call[] = [];
  const invocations: { name: FunctionName; durationMs: number; error?: string }[] = [];
  const logs: Record<string, unknown>[] = [];
  const denials: string[] = [];
  const lostEvents: string[] = [];
  const logAt = (level: string) => (message: unknown, fields?: object) => logs.push({ level, message, ...fields });
  const log = { info: logAt("INFO"), warn: logAt("WARN"), error: logAt("ERROR") } as never;
  const wiringOf = (name: string) => FUNCTIONS.find((wiring) => wiring.name === name);
  const idleInstances = new Map<string, number>();
  let running = 0;
  let unhandledEvents = 0;

  function notify(key: string, etag: string) {
    const name = triggeredBy(key)?.name as EventFunctionName | undefined;
    if (!name) return;
    if (random() < lostFraction && !key.startsWith(PREFIXES.uploads)) return void lostEvents.push(key);
    for (let copies = random() < duplicateFraction ? 2 : 1; copies > 0; copies--) {
      const delayMs = between(random() < lateFraction ? [1000, 120_000] : eventDelayMs);
      send(name, objectCreatedEvent([key], etag), delayMs);
    }
  }

  function storeFor(name: Call["name"], actor: Actor, die: () => void): Store {
    async function call<T>(access: keyof Access, keys: string[], sizeBytes: number, act: () => Promise<T>) {
      const [key] = keys;
      const allowed = wiringOf(name)?.access[access] ?? [PREFIXES.uploads, PREFIXES.posted];
      for (const each of keys) {
        if (!allowed.some((prefix) => each.startsWith(prefix))) denials.push(`${name} may not ${access} ${each}`);
      }
      const made = { name, access, key, atMs: clock.nowMs() };
      calls.push(made);
      const how = name === "user" ? undefined : fault?.(made, calls.length);
      const computeMs = access === "write" && !chargeCpu ? (COMPUTE_MS[key.split(".").at(-1) ?? ""] ?? 0) : 0;
      const halfMs = (between(S3_LATENCY_MS) + sizeBytes / S3_BYTES_PER_MS) / 2;

      // A request that is on its way takes effect even if its sender dies.
      let answer: Promise<T> | undefined;
      clock.after(Math.max(0, actor.freeAtMs - clock.nowMs()) + computeMs + halfMs, () => {
        if (!how?.endsWith("before")) answer = act();
        if (how === "repeated") answer = act();
      });
      await clock.sleep(actor, how === "hangs" && name !== "api" ? MAX_VIRTUAL_MS : computeMs + 2 * halfMs);
      if (how?.startsWith("dies") && name !== "api") return new Promise<never>(die);
      if (how && how !== "repeated") throw new Error("The store is briefly unavailable");
      return answer ?? act();
    }
    const put: Store["put"] = async (key, bytes, condition) => {
      const etag = await memory.store.put(key, bytes, condition);
      if (etag) notify(key, etag);
      return etag;
    };
    return {
      get: (key, range) =>
        call("read", [key], (range ?? memory.objects.get(key)?.bytes)?.length ?? 0, () => memory.store.get(key, range)),
      put: (key, bytes, condition) => call("write", [key], bytes.length, () => put(key, bytes, condition)),
      list: (prefix, page) => call("list", [prefix], 0, () => memory.store.list(prefix, page)),
      delete: async (keys) => (keys.length > 0 ? call("delete", keys, 0, () => memory.store.delete(keys)) : undefined),
    };
  }

  /** Lambda's asynchronous queue: a throttled event backs off, and a failed one is tried twice more. */
  function send(name: EventFunctionName, event: unknown, delayMs: number, tries = 0, throttles = 0) {
    unhandledEvents++;
    clock.after(delayMs, () => {
      if (running >= quota) {
        unhandledEvents--;
        const backOffMs = Math.min(MAX_THROTTLE_DELAY_MS, 1000 * 2 ** throttles);
        return send(name, event, between([backOffMs / 2, backOffMs]), tries, throttles + 1);
      }
      start(name, event, (errorMessage) => {
        unhandledEvents--;
        if (errorMessage === undefined || name === "sweep") return;
        if (tries < RETRY_DELAYS_MS.length) send(name, event, RETRY_DELAYS_MS[tries], tries + 1);
        else if (name !== "record-failure") {
          send("record-failure", { requestPayload: event, responsePayload: { errorMessage } }, between(eventDelayMs));
        }
      });
    });
  }

  function start(name: EventFunctionName, event: unknown, then: (error?: string) => void) {
    const actor: Actor = { ended: false, waits: 0, freeAtMs: 0 };
    const startMs = clock.nowMs();
    const warm = idleInstances.get(name) ?? 0;
    idleInstances.set(name, Math.max(0, warm - 1));
    running++;
    function end(error?: string) {
      if (actor.ended) return;
      actor.ended = true;
      running--;
      idleInstances.set(name, (idleInstances.get(name) ?? 0) + 1);
      invocations.push({ name, durationMs: clock.nowMs() - startMs, error });
      then(error);
    }
    clock.after((wiringOf(name)?.timeoutSeconds ?? 0) * 1000, () => end("Task timed out"));
    const store = storeFor(name, actor, () => end("Runtime exited with error: signal: killed"));
    const sleep = (ms: number) => clock.sleep(actor, ms);
    sleep(warm > 0 ? 0 : coldStartMs)
      .then(() => invoke(name, { store, now, sleep, log }, event))
      .finally(() => sleep(0))
      .then(
        () => end(),
        (error) => end(error.message),
      );
  }

  (function sweepEveryMinute(delayMs: number) {
    clock.after(delayMs, () => {
      send("sweep", {}, 0);
      sweepEveryMinute(SWEEP_MS);
    });
  })(random() * SWEEP_MS);

  const user: Actor = { ended: false, waits: 0, freeAtMs: 0 };
  const sleep = (ms: number) => clock.sleep(user, ms);
  const api = { store: storeFor("api", user, () => {}), now, sleep, log };
  const keys = (prefix: string) => [...memory.objects.keys()].filter((key) => key.startsWith(prefix));

  return {
    calls,
    invocations,
    logs,
    denials,
    lostEvents,
    objects: memory.objects,
    keys,
    random,
    nowMs: clock.nowMs,
    sleep,
    bucket: storeFor("user", user, () => {}),
    async request(path: string, init?: RequestInit) {
      current = api;
      const startMs = clock.nowMs();
      const response = await app.request(path, init);
      invocations.push({ name: "api", durationMs: clock.nowMs() - startMs });
      return response;
    },
    /** Plays the user's part, and then lets time pass until no event is left and no run is open. */
    async play<T>(script: () => Promise<T>): Promise<T> {
      // The handlers' back-off draws on Math.random.
      const { random: unseeded } = Math;
      Math.random = random;
      user.ended = false;
      const played = sleep(0).then(script);
      played.catch(() => {}).then(() => Object.assign(user, { ended: true, waits: 0 }));
      const endMs = clock.nowMs() + MAX_VIRTUAL_MS;
      try {
        await clock.runUntil(() => {
          if (clock.nowMs() > endMs) throw new Error(`The work does not end. Open: ${keys(PREFIXES.pending)}`);
          return user.ended && unhandledEvents === 0 && keys(PREFIXES.pending).length === 0;
        });
      } finally {
        Math.random = unseeded;
      }
      return played;
    },
  };
}

export type SimulatedAws = ReturnType<typeof createSimulatedAws>;

// Building the routes takes longer than a whole schedule, so one app serves each simulation in turn.
let current: Required<Pick<Dependencies, "store" | "now" | "sleep" | "log">>;
const app = createApp({
  store: new Proxy({} as Store, { get: (_, method) => current.store[method] }),
  log: new Proxy({} as Log, { get: (_, level) => current.log[level] }),
  now: () => current.now(),
  sleep: (ms) => current.sleep(ms),
  signUpload: async (key) => ({ url: "https://bucket.example/", fields: { key } }),
  accessKeys: "loopback",
});
