import type * as z from "zod";
import { ANTENNA_NAME } from "../../antenna-id.ts";
import { InputError } from "../../input-error.ts";
import { quote } from "../text.ts";
import type { JsonFile } from "./json-file.ts";

interface Fault {
  path: string[];
  cause: string;
  /** The cause without the key, for a form. */
  message: string;
  /** What the text at `path` stands for, where it is a number or a truth value in quotes. */
  unquoted?: number | boolean;
}

const TYPE_NAMES: Record<string, string> = {
  string: "text in quotes",
  int: "a whole number",
  number: "a number",
  boolean: "true or false",
  array: "a list in [ ]",
  object: "an object in { }",
};

const wrongType = (issue: z.core.$ZodIssue): issue is z.core.$ZodIssueInvalidType =>
  issue.code === "invalid_type" && issue.path.length === 0;

function mustBe(name: string, expected: string[], input: unknown): string {
  const types = expected.map((type) => TYPE_NAMES[type] ?? type).join(" or ");
  if (input === undefined) return `${name} is missing. It must be ${types}.`;
  const shown = typeof input === "string" ? `the text ${quote(input)}` : JSON.stringify(input).slice(0, 40);
  return `${name} must be ${types}, not ${typeof input === "number" ? input : shown}.`;
}

function unquote(input: unknown, expected: string[]): number | boolean | undefined {
  const text = typeof input === "string" ? input.trim() : "";
  if (expected.includes("boolean") && /^(?:true|false)$/i.test(text)) return /^t/i.test(text);
  // A comma may mark decimals or thousands, so it is not taken.
  const isNumber = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(text);
  return isNumber && expected.some((type) => type === "number" || type === "int") ? Number(text) : undefined;
}

function replaced(value: unknown, [key, ...rest]: string[], leaf: unknown): unknown {
  if (key === undefined) return leaf;
  const inner = replaced((value as Record<string, unknown>)[key], rest, leaf);
  return Array.isArray(value) ? value.with(Number(key), inner) : { ...(value as object), [key]: inner };
}

function fieldMessage(issue: z.core.$ZodIssue, expected: string[] = []): string {
  if (issue.code === "too_big" || issue.code === "too_small") {
    const [bound, words] =
      issue.code === "too_big" ? [issue.maximum, ["at most", "less than"]] : [issue.minimum, ["at least", "more than"]];
    const unit = { string: " characters", array: " entries" }[issue.origin as string] ?? "";
    return `Enter ${words[issue.inclusive === false ? 1 : 0]} ${bound}${unit}.`;
  }
  if (expected.length === 0) return `${issue.message.replace(/\.$/, "")}.`;
  if (issue.input === undefined) return "This is required.";
  return `Enter ${TYPE_NAMES[expected[0]]?.replace(/ in .*/, "") ?? expected[0]}, not ${quote(String(issue.input))}.`;
}

function faultsOf(issue: z.core.$ZodIssue, parent: string[]): Fault[] {
  const path = [...parent, ...issue.path.map(String)];
  const name = path.join(".") || "the whole";
  switch (issue.code) {
    case "unrecognized_keys":
      return issue.keys.map((key) => ({
        path: [...path, key],
        cause: `unknown key ${quote([...path, key].join("."))}.`,
        message: "This is no setting.",
      }));
    case "invalid_type":
      return [
        {
          path,
          cause: mustBe(name, [issue.expected], issue.input),
          message: fieldMessage(issue, [issue.expected]),
          unquoted: unquote(issue.input, [issue.expected]),
        },
      ];
    case "invalid_key":
      return [
        {
          path,
          cause: `the key ${quote(name)} is ${issue.issues[0].message}.`,
          message: fieldMessage(issue.issues[0]),
        },
      ];
    case "invalid_union": {
      const expected = issue.errors.flatMap((issues) => issues.filter(wrongType).map((inner) => inner.expected));
      const unquoted = unquote(issue.input, expected);
      // Zod says only "Invalid input". What helps is the fault in the alternative that the value has the type of.
      const meant = issue.errors.find((issues) => !issues.some(wrongType));
      if (meant && unquoted === undefined) return meant.flatMap((inner) => faultsOf(inner, path));
      return [{ path, cause: mustBe(name, expected, issue.input), message: fieldMessage(issue, expected), unquoted }];
    }
    default: {
      const shown = typeof issue.input === "string" ? quote(issue.input) : issue.input;
      const subject = typeof shown === "object" || shown === undefined ? name : `${name} is ${shown}`;
      const isName = issue.code === "invalid_format" && issue.pattern === String(ANTENNA_NAME);
      const cause = isName ? "a name has only letters, digits, - and _" : issue.message.replace(/^Too/, "too");
      const message = isName ? `${cause}.` : fieldMessage(issue);
      return [{ path, cause: `${subject}: ${cause}.`, message, unquoted: unquote(issue.input, isName ? ["int"] : []) }];
    }
  }
}

function valueAt(value: unknown, path: string[]): unknown {
  return path.reduce((level, key) => (level as Record<string, unknown> | undefined)?.[key], value);
}

/**
 * The value as the schema types it, or an InputError that names the keys at fault, and the first one's line.
 * A number, true or false may stand in quotes. With `isPart`, any key may be missing or null.
 */
export function checkSchema<T>(
  schema: z.ZodType<T>,
  json: Pick<JsonFile, "value"> & Partial<JsonFile>,
  isPart = false,
): T {
  const result = schema.safeParse(json.value, { reportInput: true });
  if (result.success) return isPart ? (json.value as T) : result.data;
  const isUnknown = ({ cause }: Fault): boolean => cause.startsWith("unknown key");
  // A misspelt key also shows as a missing one, and is the better thing to hear of first.
  const faults = result.error.issues
    .flatMap((issue) => faultsOf(issue, []))
    .filter((fault) => !isPart || isUnknown(fault) || (valueAt(json.value, fault.path) ?? null) !== null)
    .sort((a, b) => Number(isUnknown(b)) - Number(isUnknown(a)));
  if (faults.length === 0) return json.value as T;
  const quoted = faults.filter(({ unquoted }) => unquoted !== undefined);
  if (quoted.length > 0) {
    const value = quoted.reduce((whole, { path, unquoted }) => replaced(whole, path, unquoted), json.value);
    return checkSchema(schema, { ...json, value }, isPart);
  }
  const causes = faults.slice(0, 4).map(({ cause }) => cause);
  const { path } = faults[0];
  if (isUnknown(faults[0]) && path.length === 1 && "shape" in schema) {
    causes.push(`The keys are ${Object.keys(schema.shape as object).join(", ")}.`);
  }
  const line = json.lines?.get(path.join(".")) ?? json.lines?.get(path.slice(0, -1).join("."));
  const byKey = faults.slice(0, 50).map((fault) => ({ key: fault.path.join("."), message: fault.message }));
  throw new InputError(causes.join(" "), { file: json.file, line }, byKey);
}
