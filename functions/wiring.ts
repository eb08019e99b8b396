/** The top of the key layout; docs/architecture.md says what lies under each prefix. */
export const PREFIXES = {
  uploads: "uploads/",
  posted: "posted/",
  nudges: "nudges/",
  runs: "runs/",
  pending: "pending/",
  index: "index/",
  inputs: "inputs/",
  extractions: "extractions/",
  samples: "samples/",
  tasks: "tasks/",
  windows: "windows/",
  results: "results/",
  history: "history/",
  latest: "latest/",
  telescopes: "telescopes/",
} as const;

export type FunctionName = "api" | "ingest" | "extract" | "reduce-window" | "combine" | "record-failure" | "sweep";

export type Trigger =
  | { kind: "http" }
  | { kind: "object-created"; prefixes: string[] }
  | { kind: "schedule"; everySeconds: number }
  | { kind: "failure"; of: FunctionName[] };

/** The key prefixes on which a function may make each store call. Signing an upload form counts as a write. */
export interface Access {
  read: string[];
  write: string[];
  list: string[];
  delete: string[];
}

export interface FunctionWiring {
  /** Its handler is `createHandler` in functions/NAME/handler.ts. */
  name: FunctionName;
  trigger: Trigger;
  access: Access;
  timeoutSeconds: number;
  memoryMb: number;
  /** Whether it needs sharp and the font. */
  draws: boolean;
}

/** How often a failed event is tried again before it goes to record-failure. This is also Lambda's default. */
export const RETRIES = 2;

const { uploads, posted, nudges, runs, pending, index, inputs, tasks, windows, results, history, telescopes } =
  PREFIXES;
const { extractions, samples, latest } = PREFIXES;
const derived = [inputs, extractions, samples, tasks, windows, results];

/**
 * The CDK stack and the local runtime are both built from this list. 3008 MB is the most that a new account allows, and
 * a scan of ten million rows needs nearly all of it.
 */
export const FUNCTIONS: readonly FunctionWiring[] = [
  {
    name: "api",
    trigger: { kind: "http" },
    access: {
      read: [runs, inputs, samples, windows, results, history, latest, telescopes],
      write: [posted, nudges, runs, pending, index, samples, history, latest, telescopes],
      list: [runs, uploads, posted, index, history, telescopes, ...derived],
      delete: [latest, uploads, posted, nudges, pending, index, telescopes, ...derived],
    },
    timeoutSeconds: 29,
    memoryMb: 1769,
    draws: true,
  },
  {
    name: "ingest",
    trigger: { kind: "object-created", prefixes: [uploads, posted, nudges] },
    access: {
      read: [uploads, posted, runs, inputs, samples, history, telescopes],
      write: [runs, pending, index, inputs, extractions, samples, windows, history, latest],
      list: [runs, uploads, posted, windows],
      delete: [latest, posted, pending],
    },
    timeoutSeconds: 300,
    memoryMb: 3008,
    draws: false,
  },
  {
    name: "extract",
    trigger: { kind: "object-created", prefixes: [extractions] },
    access: { read: [extractions, inputs, samples], write: [samples, tasks], list: [samples], delete: [] },
    timeoutSeconds: 300,
    memoryMb: 3008,
    draws: false,
  },
  {
    name: "reduce-window",
    trigger: { kind: "object-created", prefixes: [tasks] },
    access: { read: [tasks, samples], write: [windows], list: [windows], delete: [] },
    timeoutSeconds: 300,
    memoryMb: 3008,
    draws: false,
  },
  {
    name: "combine",
    trigger: { kind: "object-created", prefixes: [windows] },
    access: {
      read: [runs, windows, results, history],
      write: [runs, results, history, latest],
      list: [runs, windows],
      delete: [latest, pending],
    },
    timeoutSeconds: 300,
    memoryMb: 3008,
    draws: false,
  },
  {
    name: "record-failure",
    trigger: { kind: "failure", of: ["ingest", "extract", "reduce-window", "combine"] },
    access: {
      read: [runs, extractions, tasks, windows, history],
      write: [runs, pending, index, windows, history, latest],
      list: [runs, uploads, posted, samples, windows],
      delete: [latest, pending],
    },
    timeoutSeconds: 60,
    memoryMb: 512,
    draws: false,
  },
  {
    name: "sweep",
    trigger: { kind: "schedule", everySeconds: 60 },
    access: {
      read: [runs, history],
      write: [runs, nudges, history, latest],
      list: [runs, pending, ...derived],
      delete: [latest, pending, nudges, index, ...derived],
    },
    timeoutSeconds: 55,
    memoryMb: 512,
    draws: false,
  },
];

/** The function that an object-created event for this key goes to, if any. */
export function triggeredBy(key: string): FunctionWiring | undefined {
  return FUNCTIONS.find(
    ({ trigger }) => trigger.kind === "object-created" && trigger.prefixes.some((prefix) => key.startsWith(prefix)),
  );
}
