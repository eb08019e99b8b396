import { type Context, secondsFromNow } from "../shared/context.ts";
import { findNews } from "../shared/runs/notice-uploads.ts";
import type { FolderWatch, RunRecord } from "../shared/runs/run-record.ts";
import { listSource } from "../shared/runs/run-source.ts";
import { nameFor } from "../shared/store/digest.ts";

const POLL_SECONDS = 1;
const MAX_POLLS = 60;
/** A poll costs about what reducing one window does. A slower copy is left to the sweep, which waits for free. */
const MIN_FILES_PER_POLL = 3;

/** How often the folder has been read in this copy. A pause of the quiet time ends a copy. */
export function recentReadings({ now, quietSeconds }: Context, { readings, intake }: RunRecord): number {
  if (!readings) return 0;
  const paused = !intake?.watch && now().getTime() - Date.parse(readings.lastAt) > quietSeconds * 1000;
  return paused ? 0 : readings.count;
}

/**
 * How long a folder must stay unchanged before it is read: 1, 1, 10, 50 and 250 s, and then the quiet time. Each reading
 * that more files followed came too soon, so however slow a copy is, it is read only a few times.
 */
function settleSeconds(context: Context, readings: number): number {
  return Math.min(context.quietSeconds, readings < 2 ? POLL_SECONDS : 10 * 5 ** (readings - 2));
}

/** Waits briefly for a copy to end. Gives undefined if the folder can be read now, or else when to look again. */
export async function watchFolder(context: Context, record: RunRecord): Promise<FolderWatch | undefined> {
  if (record.intake?.told) return undefined;
  const seconds = settleSeconds(context, recentReadings(context, record));
  let watch = record.intake?.watch;
  let firstCount: number | undefined;
  for (let polls = 0; ; polls++) {
    const news = findNews(record, await listSource(context.store, record));
    if (news.length === 0) return undefined;
    const listing = nameFor(news.map(({ key, etag }) => [key, etag]));
    if (listing !== watch?.listing) watch = { listing, until: secondsFromNow(context, seconds) };
    else if (polls > 0 || watch.until <= context.now().toISOString()) return undefined;
    firstCount ??= news.length;
    const maxPolls = Math.min(MAX_POLLS, 3 + (news.length - firstCount) / MIN_FILES_PER_POLL);
    if (seconds > POLL_SECONDS || polls >= maxPolls) return watch;
    await context.sleep(seconds * 1000);
  }
}
