import * as z from "zod";

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string().describe("What went wrong, and what to do"),
    question: z
      .enum(["duplicate", "size", "future"])
      .optional()
      .describe("Set where the request only looks wrong. If it is right, send it again with `confirm=true`."),
    errors: z
      .array(z.object({ key: z.string().describe("With dots between the levels"), message: z.string() }))
      .optional()
      .describe("The values at fault, each with words that can stand beside its field"),
  })
  .meta({ id: "Problem", description: "An error, as RFC 9457 defines it." });

export type Problem = z.infer<typeof problemSchema>;
