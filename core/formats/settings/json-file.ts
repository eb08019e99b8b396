import { parse, type ValueNode } from "@humanwhocodes/momoa";
import { InputError } from "../../input-error.ts";
import { LIMITS, LimitError } from "../limits.ts";
import { decodeText, quote } from "../text.ts";
import type { RunFile } from "../types.ts";

export interface JsonFile {
  file: string;
  value: unknown;
  /** The line of each key and list entry, by its path joined with dots. */
  lines: Map<string, number>;
  isEncodingGuessed: boolean;
}

const MAX_DEPTH = 16;

function syntaxTree(text: string, file: string): ValueNode {
  try {
    return parse(text, { mode: "jsonc", allowTrailingCommas: true }).body;
  } catch (error) {
    if (error instanceof RangeError) throw new LimitError(`it is nested over ${MAX_DEPTH} deep.`, { file });
    const { message, line } = error as Error & { line?: number };
    const cause = message.replace(/ \(\d+:\d+\)$/, "").replace(/\p{Cc}/gu, " ");
    const hint = /'[“”‘’']'/.test(cause) ? ' JSON needs straight double quotes (").' : "";
    throw new InputError(`this is not valid JSON. ${cause.slice(0, 100)}${hint}`, { file, line });
  }
}

function evaluate(node: ValueNode, path: string[], json: JsonFile): unknown {
  const { file, lines } = json;
  if (path.length > MAX_DEPTH) throw new LimitError(`it is nested over ${MAX_DEPTH} deep.`, { file });
  const child = (key: string, value: ValueNode, line: number): unknown => {
    const childPath = [...path, key];
    const name = childPath.join(".");
    if (lines.has(name)) throw new InputError(`${quote(name)} is given twice. Keep one.`, { file, line });
    lines.set(name, line);
    return evaluate(value, childPath, json);
  };
  if (node.type === "Array") return node.elements.map(({ value, loc }, i) => child(String(i), value, loc.start.line));
  if (node.type !== "Object") return "value" in node ? node.value : null;
  const members = node.members.map(({ name, value, loc }): [string, unknown] => {
    const key = "value" in name ? name.value : name.name;
    // Schemas pass over this key in silence.
    if (key === "__proto__") throw new InputError(`unknown key "${key}".`, { file, line: loc.start.line });
    return [key, child(key, value, loc.start.line)];
  });
  return Object.fromEntries(members.filter(([, value]) => value !== null));
}

/** Reads JSON as people write it, with comments and trailing commas. A key set to null counts as absent. */
export function parseJsonFile(input: RunFile, maxBytes: number = LIMITS.smallFileBytes): JsonFile {
  const file = input.name;
  const { text, guessed } = decodeText(input, maxBytes);
  if (text.trim() === "") throw new InputError("the file is empty. Remove it, or write {} in it.", { file });
  const json: JsonFile = { file, value: undefined, lines: new Map(), isEncodingGuessed: guessed };
  json.value = evaluate(syntaxTree(text, file), [], json);
  return json;
}
