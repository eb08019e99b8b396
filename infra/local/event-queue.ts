import type { Log } from "../../functions/shared/dependencies.ts";
import type { FailureRecord } from "../../functions/shared/events/failure-record.ts";
import { objectCreatedEvent } from "../../functions/shared/events/s3-event.ts";
import { parseAntennaKey } from "../../functions/shared/runs/keys.ts";
import { sourceOfKey } from "../../functions/shared/runs/run-source.ts";
import { RETRIES, triggeredBy } from "../../functions/wiring.ts";
import { UnwritableError } from "./data-folder.ts";
import type { EventFunctionName } from "./handlers.ts";

/** Later steps first, so that in a flood runs finish one by one instead of all at the end. */
const PRIORITY: EventFunctionName[] = ["record-failure", "combine", "reduce-window", "extract", "ingest", "sweep"];
const RETRY_DELAYS_MS = [200, 2000];
const MAX_POSTPONEMENT_MS = 30_000;

interface Invocation {
  name: EventFunctionName;
  /** Invocations of one lane run in turn, and those that wait are merged. They would only repeat each other's work. */
  lane: string;
  keys: Set<string>;
  failure?: FailureRecord;
  tries: number;
  /** How long it last waited for a full or read-only folder. */
  postponedMs?: number;
}

export interface EventQueue {
  objectCreated(key: string): void;
  sweep(): void;
  close(): void;
}

interface QueueOptions {
  invoke: (name: EventFunctionName, event: unknown) => Promise<unknown>;
  concurrency: number;
  log: Log;
}

function laneOf(name: EventFunctionName, key: string): string {
  if (name === "ingest") return `ingest ${sourceOfKey(key)?.id}`;
  return name === "combine" ? JSON.stringify(parseAntennaKey(key)) : key;
}

/** Does for the local service what S3's notifications and Lambda's asynchronous queue do on AWS. */
export function createEventQueue({ invoke, concurrency, log }: QueueOptions): EventQueue {
  const waiting = PRIORITY.map(() => new Map<string, Invocation>());
  const running = new Set<string>();
  let failures = 0;
  let postponed = 0;
  let closed = false;

  function add(invocation: Invocation): void {
    const lanes = waiting[PRIORITY.indexOf(invocation.name)];
    const earlier = lanes.get(invocation.lane);
    if (earlier) {
      for (const key of invocation.keys) earlier.keys.add(key);
      earlier.tries = Math.max(earlier.tries, invocation.tries);
    } else lanes.set(invocation.lane, invocation);
    startWaiting();
  }

  function startWaiting(): void {
    for (const lanes of waiting) {
      for (const invocation of lanes.values()) {
        if (closed || running.size >= concurrency) return;
        if (running.has(invocation.lane)) continue;
        lanes.delete(invocation.lane);
        running.add(invocation.lane);
        void run(invocation);
      }
    }
  }

  async function run(invocation: Invocation): Promise<void> {
    try {
      await invoke(invocation.name, invocation.failure ?? objectCreatedEvent([...invocation.keys]));
    } catch (error) {
      if (error instanceof UnwritableError) postpone(invocation);
      else if (!closed) failed(invocation, error as NodeJS.ErrnoException);
    }
    running.delete(invocation.lane);
    startWaiting();
  }

  /** The work is not at fault, so it uses up no try, and waits for as long as the folder cannot be written. */
  function postpone(invocation: Invocation): void {
    const postponedMs = Math.min(2 * (invocation.postponedMs ?? 100), MAX_POSTPONEMENT_MS);
    postponed++;
    setTimeout(() => {
      postponed--;
      add({ ...invocation, postponedMs });
    }, postponedMs).unref();
  }

  function failed(invocation: Invocation, error: NodeJS.ErrnoException): void {
    const { name, keys, tries } = invocation;
    log.warn("An invocation failed", { function: name, keys: [...keys], try: tries + 1, error });
    if (tries < RETRIES) {
      setTimeout(() => add({ ...invocation, tries: tries + 1 }), RETRY_DELAYS_MS[tries]).unref();
    } else if (keys.size > 0) {
      const responsePayload = { errorType: error.code ?? error.name, errorMessage: error.message };
      const failure = { requestPayload: objectCreatedEvent([...keys]), responsePayload };
      add({ name: "record-failure", lane: `failure ${failures++}`, keys: new Set(), failure, tries: 0 });
    }
  }

  return {
    objectCreated(key) {
      const name = triggeredBy(key)?.name;
      if (name && name !== "api") add({ name, lane: laneOf(name, key), keys: new Set([key]), tries: 0 });
    },
    sweep() {
      // It would take runs that wait for the disk to have stalled, and in the end give them up.
      if (postponed === 0) add({ name: "sweep", lane: "sweep", keys: new Set(), tries: 0 });
    },
    close() {
      closed = true;
    },
  };
}
