import * as z from "zod";
import { ADVICE_MESSAGES } from "./advice-messages.ts";
import { CAMPAIGN_MESSAGES } from "./campaign-messages.ts";
import { DATA_SET_MESSAGES } from "./data-set-messages.ts";
import { INPUT_MESSAGES } from "./input-messages.ts";
import { PANEL_MESSAGES } from "./panel-messages.ts";
import { REDUCTION_MESSAGES } from "./reduction-messages.ts";

const scalarSchema = z.union([z.number(), z.string()]);

export const findingSchema = z
  .object({
    code: z.string().describe("Names the kind of finding. Match on this, and not on the message."),
    severity: z.enum(["warning", "doubt"]).describe("A doubt is so grave that the result is not trusted"),
    scope: z
      .enum(["run", "antenna", "window", "reference", "panel", "surface"])
      .describe("What it is about. A doubt about the surface spares the focus."),
    windows: z.array(z.int()).optional().describe("Where it holds for some of the antenna's windows only"),
    numbers: z
      .record(z.string(), z.union([scalarSchema, z.array(scalarSchema), z.null()]))
      .describe("The numbers and names that it was judged by"),
    message: z.string(),
  })
  .meta({ id: "Finding" });

export type Finding = z.infer<typeof findingSchema>;

const MESSAGES = {
  ...INPUT_MESSAGES,
  ...DATA_SET_MESSAGES,
  ...REDUCTION_MESSAGES,
  ...PANEL_MESSAGES,
  ...ADVICE_MESSAGES,
  ...CAMPAIGN_MESSAGES,
  /** From format 1, which stored only the words. */
  uncoded: ({ text }: { text: string }): string => text,
};

export type FindingCode = keyof typeof MESSAGES;
export type NumbersOf<Code extends FindingCode> = Parameters<(typeof MESSAGES)[Code]>[0];

export function warning<Code extends FindingCode>(
  code: Code,
  scope: Finding["scope"],
  numbers: NumbersOf<Code>,
): Finding {
  const message = (MESSAGES[code] as (numbers: NumbersOf<Code>) => string)(numbers);
  return { code, severity: "warning", scope, numbers: numbers as Finding["numbers"], message };
}

export function doubt<Code extends FindingCode>(
  code: Code,
  scope: Finding["scope"],
  numbers: NumbersOf<Code>,
): Finding {
  return { ...warning(code, scope, numbers), severity: "doubt" };
}

/** Any doubt holds for the map and the screws. These hold for the focus too. */
export function focusDoubts(findings: Finding[]): Finding[] {
  return findings.filter(({ severity, scope }) => severity === "doubt" && scope !== "surface");
}

export function messagesOf(findings: Finding[]): string[] {
  return findings.map(({ message }) => message);
}

/** Nothing until `level` passes the first limit, then a warning, and a doubt once it passes the second. */
export function graded<Code extends FindingCode>(
  level: number,
  [warnAt, doubtAt]: readonly [number, number],
  code: Code,
  scope: Finding["scope"],
  numbers: NumbersOf<Code>,
): Finding[] {
  return level > warnAt ? [(level > doubtAt ? doubt : warning)(code, scope, numbers)] : [];
}
