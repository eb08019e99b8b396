import { availableParallelism } from "node:os";
import { extname } from "node:path";
import type { Piscina } from "piscina";
import { InputError } from "../../core/input-error.ts";
import type { Reply } from "./antenna-worker.ts";
import { doJob, type JobAnswer, type JobInput, type JobName, type OnStep } from "./jobs.ts";

/** A new thread compiles everything again, which takes about as long as reducing this much text. */
const BYTES_PER_THREAD = 18e6;
/** Drawing an antenna's files takes about as long as reducing this much. */
export const DRAWING_BYTES = 10e6;

/** Does jobs in this thread, or where there is enough work, in one thread for each core. */
export class Threads {
  private pool?: Piscina;
  private readonly wanted?: number;

  constructor(wanted?: number) {
    this.wanted = wanted;
  }

  /** `workBytes` is the size of all the work that is to come. */
  async start(jobCount: number, workBytes: number): Promise<void> {
    const worthwhile = Math.min(availableParallelism(), Math.floor(workBytes / BYTES_PER_THREAD));
    const count = Math.min(jobCount, this.wanted ?? worthwhile);
    if (count < 2 || this.pool) return;
    const { Piscina } = await import("piscina");
    const filename = new URL(`./antenna-worker${extname(import.meta.url)}`, import.meta.url).href;
    // A thread that blocks while idle would hold back sharp's callbacks.
    this.pool = new Piscina({ filename, minThreads: count, maxThreads: count, atomics: "disabled" });
  }

  /** The answers, in the inputs' order. `onStep` is told of work in this thread, and `onDone` of that in others. */
  async map<Name extends JobName>(
    name: Name,
    inputs: JobInput<Name>[],
    told: { onStep(index: number, ...step: Parameters<OnStep>): void; onDone(count: number): void },
  ): Promise<JobAnswer<Name>[]> {
    const { pool } = this;
    if (!pool) {
      const answers: JobAnswer<Name>[] = [];
      for (const [index, input] of inputs.entries()) {
        answers.push(await doJob(name, input, (...step) => told.onStep(index, ...step)));
      }
      return answers;
    }
    let done = 0;
    told.onDone(done);
    const answers = inputs.map(async (input) => {
      const reply: Reply = await pool.run({ name, input });
      if ("refusal" in reply) throw new InputError(reply.refusal);
      told.onDone(++done);
      return reply.answer as JobAnswer<Name>;
    });
    // Even after a failure, because stopping a thread in the middle of sharp's native code can hang.
    await Promise.allSettled(answers);
    return Promise.all(answers);
  }

  async close(): Promise<void> {
    await this.pool?.destroy();
  }
}

export async function withThreads<T>(wanted: number | undefined, work: (threads: Threads) => Promise<T>): Promise<T> {
  const threads = new Threads(wanted);
  try {
    return await work(threads);
  } finally {
    await threads.close();
  }
}
