import { max, nice } from "d3-array";
import type { AntennaId } from "../../core/antenna-id.ts";
import type { RoundSummary } from "../../core/results/panel-work.ts";
import { fixed } from "../format.ts";
import { BLUE, border, frameOf, yAxis, yGrid } from "./axes.ts";
import type { Figure } from "./figure.ts";
import { LEFT, legend, NO_HEADING, TOP, titleBlock } from "./heading.ts";
import { INK, MUTED, text } from "./text.ts";

export interface RoundsSubject {
  rounds: RoundSummary[];
  antenna: AntennaId;
  telescope: string;
  title?: boolean;
}

const WIDTH = 772;
const MAX_LABELS = 16;
const MEAN = `fill="none" stroke="${BLUE}" stroke-width="2.5"`;
const dot = (x: number, y: number): string => `<circle cx="${x}" cy="${y}" r="3.5" fill="${INK}"/>`;

export function roundsFigure({ rounds, antenna, telescope, title }: RoundsSubject): Figure {
  const scans = rounds.flatMap(({ round, runs }) =>
    runs.filter((run) => run.usable).map(({ rmsUm }) => ({ round, rmsUm })),
  );
  const box = { x: LEFT, y: TOP, width: WIDTH - LEFT - 32, height: 300 };
  const topUm = 1.1 * (max(scans, ({ rmsUm }) => rmsUm) || 1);
  const frame = frameOf(box, [0.5, rounds.length + 0.5], nice(0, topUm, 5));
  const { toX, toY } = frame;
  const bottom = box.y + box.height;
  const means = rounds.flatMap(({ round, rmsUm }) => (rmsUm === null ? [] : `${toX(round)},${toY(rmsUm)}`));
  const labelled = rounds.filter(({ round }) => round % Math.ceil(rounds.length / MAX_LABELS) === 0);
  const marks = [
    yGrid(frame),
    border(box),
    `<polyline points="${means.join(" ")}" ${MEAN}/>`,
    scans.map(({ round, rmsUm }) => dot(toX(round), toY(rmsUm))),
    labelled.map(({ round, rmsUm }) => [
      text(`${round}`, toX(round), bottom + 17, { anchor: "middle", colour: MUTED }),
      rmsUm === null ? "" : text(fixed(rmsUm, 1), toX(round) + 8, toY(rmsUm) - 12, { colour: BLUE }),
    ]),
    text("Round", box.x + box.width / 2, bottom + 41, { anchor: "middle", size: 15 }),
    yAxis(frame, "Surface RMS (µm)"),
    legend(
      [
        [dot(0, 0), "A scan, its noise included"],
        [`<path d="M-10 0h20" ${MEAN}/>`, "The round’s mean"],
      ],
      bottom + 75,
    ),
  ];
  const block = {
    title: "Surface error by round",
    lines: [],
    details: `Antenna ${antenna} · ${telescope}`,
    right: WIDTH - 32,
  };
  return {
    width: WIDTH,
    head: title === false ? NO_HEADING : titleBlock(block),
    body: { marks, height: bottom + 100 },
  };
}
