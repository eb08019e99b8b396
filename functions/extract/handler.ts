import { extractedBy, extractSource } from "../../core/formats/extract-source.ts";
import type { Extracted } from "../../core/formats/observation.ts";
import { InputError } from "../../core/input-error.ts";
import { runReadsAsync } from "../../core/reads.ts";
import { type Context, createContext } from "../shared/context.ts";
import type { Dependencies } from "../shared/dependencies.ts";
import { createdKeys, type S3Handler } from "../shared/events/s3-event.ts";
import { keys } from "../shared/runs/keys.ts";
import { openSource } from "../shared/runs/stored-source.ts";
import { inBatches } from "../shared/store/in-batches.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { Store } from "../shared/store/store.ts";
import { encodeBinary, encodeJson, readObject } from "../shared/store/stored-format.ts";
import { type ExtractionTask, listSamples, type SourceTask } from "../shared/windows/extraction-task.ts";

/** Reads each source once, stores the samples of each window, and then writes that window's task. */
export function createHandler(dependencies: Dependencies): S3Handler {
  const context = createContext("extract", dependencies);
  return async (event) => {
    for (const key of createdKeys(event)) {
      const extraction = await readObject<ExtractionTask>(context.store, key);
      if (extraction) await runExtraction(context, extraction);
    }
  };
}

async function runExtraction({ store, log }: Context, extraction: ExtractionTask): Promise<void> {
  const { id: run, antenna, again, sources } = extraction;
  const stored = await listSamples(store, extraction);
  const startMs = performance.now();
  let extracted = 0;
  const finish = async ({ inputs, windows }: SourceTask): Promise<void> => {
    const missing = windows.filter(({ task }) => !stored.has(task.samples));
    const samples = missing.length > 0 ? await extract(store, extraction, { inputs, windows: missing }) : [];
    extracted += samples.length;
    await mapCalls(windows, async (window) => {
      const { task } = window;
      const own = samples[missing.indexOf(window)];
      if (own) await store.put(task.samples, encodeBinary(own), { ifAbsent: true });
      await store.put(keys.task(task), encodeJson(task), again ? undefined : { ifAbsent: true });
    });
  };
  for (const batch of inBatches(sources, ({ inputs }) => inputs[0].sizeBytes)) await mapCalls(batch, finish);
  const durationMs = Math.round(performance.now() - startMs);
  if (extracted > 0) log.info("Extracted samples", { run, antenna, windows: extracted, durationMs });
}

/** Bad input is stored like samples, so that no revision reads it again. Anything else is left to the platform's retries. */
async function extract(store: Store, run: ExtractionTask, { inputs, windows }: SourceTask): Promise<Extracted[]> {
  try {
    const { source, read } = await openSource(store, run, inputs);
    const wanted = windows.map((window) => window.wanted);
    return (await runReadsAsync(extractSource(source, wanted), read)).map(extractedBy);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return windows.map(() => ({ error: error.message }));
  }
}
