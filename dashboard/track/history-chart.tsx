import { extent, nice, ticks } from "d3-array";
import type { VNode } from "preact";
import type { HistoryEntry } from "../../functions/api/schemas/history.ts";
import { fixed, plain } from "../../render/format.ts";

interface HistoryChartProps {
  title: string;
  /** Oldest first; at least one. */
  entries: HistoryEntry[];
  measure(entry: HistoryEntry): [value: number, uncertainty: number];
}

const MARGIN_PERCENT = 6;

/** Each entry's place from 0 to 1: by time, or in turn when all share one. */
function places(entries: HistoryEntry[]): number[] {
  const times = entries.map(({ date, observedTime }) => Date.parse(observedTime ?? date));
  const [first = 0, last = 0] = extent(times);
  const span = last - first;
  return times.map((time, at) => (span > 0 ? (time - first) / span : (at + 0.5) / times.length));
}

export function HistoryChart({ title, entries, measure }: HistoryChartProps): VNode {
  const values = entries.map(measure);
  const [low = 0, high = 0] = extent([0, ...values.flatMap(([value, sigma]) => [value - sigma, value + sigma])]);
  const [min, max] = nice(low, Math.max(high, low + 0.1), 4);
  const xs = places(entries).map((place) => `${MARGIN_PERCENT + place * (100 - 2 * MARGIN_PERCENT)}%`);
  const toY = (value: number): string => `${(100 * (max - value)) / (max - min)}%`;
  return (
    <section class="card chart">
      <h2>{title}</h2>
      <svg role="img" aria-label={`${title} by date. The table has the values.`}>
        {ticks(min, max, 4).map((tick) => (
          <g key={tick}>
            <line class={tick === 0 ? "tick" : "grid"} x2="100%" y1={toY(tick)} y2={toY(tick)} />
            <text class="end" x={-7} y={toY(tick)} dy={4}>
              {plain(tick)}
            </text>
          </g>
        ))}
        {values.map(([value, sigma], at) => (
          <g key={entries[at].runId} class={entries[at].trusted ? "point" : "point doubted"}>
            <title>{`${entries[at].date}: ${fixed(value, 2)}`}</title>
            {at > 0 && <line class="trend" x1={xs[at - 1]} y1={toY(values[at - 1][0])} x2={xs[at]} y2={toY(value)} />}
            <line x1={xs[at]} x2={xs[at]} y1={toY(value - sigma)} y2={toY(value + sigma)} />
            <circle cx={xs[at]} cy={toY(value)} r={4} />
          </g>
        ))}
        <text class="start" y="100%" dy={20}>
          {entries[0].date}
        </text>
        <text class="end" x="100%" y="100%" dy={20}>
          {entries[entries.length - 1].date}
        </text>
      </svg>
    </section>
  );
}
