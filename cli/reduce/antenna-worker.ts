import { isUsersFault } from "../exit-codes.ts";
import { doJob, type JobInput, type JobName } from "./jobs.ts";

export type Reply = { answer: unknown } | { refusal: string };

/** An error loses its class between threads, so one that is the user's to mend goes back as its words. */
export default async function work({ name, input }: { name: JobName; input: JobInput<JobName> }): Promise<Reply> {
  try {
    return { answer: await doJob(name, input) };
  } catch (error) {
    if (isUsersFault(error)) return { refusal: error.message };
    throw error;
  }
}
