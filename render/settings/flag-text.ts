// Samples that are flagged by hand, one entry to a line: "lines 120 to 140; windows 1, 2".

const PARTS = {
  lines: { word: "lines", isRange: true },
  timeS: { word: "seconds", isRange: true },
  windows: { word: "windows", isRange: false },
  references: { word: "references", isRange: false },
};

type Flag = Record<string, (number | string)[]>;

function parsePart(text: string): [string, Flag[string]] | undefined {
  const [, word = "", rest = ""] = /^([a-z]+):?\s+(.+)$/i.exec(text.trim()) ?? [];
  const [key, part] =
    Object.entries(PARTS).find(([, each]) => each.word === word.toLowerCase().replace(/s?$/, "s")) ?? [];
  if (!key || !part) return undefined;
  if (!part.isRange)
    return [
      key,
      rest
        .split(/[\s,]+/)
        .filter(Boolean)
        .map((id) => (/^\d+$/.test(id) ? Number(id) : id)),
    ];
  const [, from, to = from] = /^(\d+(?:\.\d+)?)(?:\s*(?:to|[-–])\s*(\d+(?:\.\d+)?))?$/.exec(rest) ?? [];
  return from === undefined ? undefined : [key, [Number(from), Number(to)]];
}

/** Undefined if any line is not understood. */
export function parseFlags(text: string): Flag[] | undefined {
  const lines = text.split("\n").filter((line) => line.trim());
  const parsed = lines.map((line) =>
    line
      .split(";")
      .filter((part) => part.trim())
      .map(parsePart),
  );
  const isClear = parsed.every(
    (parts) => parts.every(Boolean) && new Set(parts.map((part) => part?.[0])).size === parts.length,
  );
  return isClear ? parsed.map((parts) => Object.fromEntries(parts.filter((part) => part !== undefined))) : undefined;
}

export function formatFlags(flags: Flag[]): string {
  const format = (flag: Flag): string[] =>
    Object.entries(PARTS).flatMap(([key, { word, isRange }]) =>
      flag[key] ? `${word} ${flag[key].join(isRange ? " to " : ", ")}` : [],
    );
  return flags.map((flag) => format(flag).join("; ")).join("\n");
}
