import { setImmediate as tick } from "node:timers/promises";

/** A thread of control: one invocation, or the user. Once it has ended, by death too, none of its waits returns. */
export interface Actor {
  ended: boolean;
  waits: number;
  /** Until when its processor is busy. */
  freeAtMs: number;
}

interface Timer {
  atMs: number;
  fire: () => void;
  actor?: Actor;
}

/**
 * Runs real asynchronous code on virtual time. One actor is woken at a time, and runs until it waits again, so a seed
 * fixes the order of all calls. With `chargeCpu`, the processor time that it really took passes on the clock as well.
 */
export function createVirtualClock(startMs: number, { chargeCpu = false } = {}) {
  let nowMs = startMs;
  const timers: Timer[] = [];
  let fresh: Timer[] = [];

  function insert(timer: Timer) {
    const index = timers.findLastIndex(({ atMs }) => atMs <= timer.atMs);
    timers.splice(index + 1, 0, timer);
  }

  function after(ms: number, fire: () => void, actor?: Actor) {
    if (actor) actor.waits++;
    fresh.push({ atMs: nowMs + ms, fire, actor });
  }

  async function step({ atMs, fire, actor }: Timer) {
    if (actor?.ended) return;
    nowMs = atMs;
    fire();
    if (!actor) return;
    actor.waits--;
    const before = chargeCpu ? process.cpuUsage() : undefined;
    do await tick();
    while (actor.waits === 0 && !actor.ended);
    if (!before) return;
    const { user, system } = process.cpuUsage(before);
    actor.freeAtMs = Math.max(actor.freeAtMs, nowMs) + (user + system) / 1000;
    for (const timer of fresh) if (timer.actor === actor) timer.atMs += actor.freeAtMs - nowMs;
  }

  return {
    nowMs: () => nowMs,
    after,
    sleep: (actor: Actor, ms: number) => new Promise<void>((resolve) => after(ms, resolve, actor)),
    async runUntil(isOver: () => boolean) {
      while (!isOver()) {
        for (const timer of fresh) insert(timer);
        fresh = [];
        await step(timers.shift() as Timer);
      }
    },
  };
}
