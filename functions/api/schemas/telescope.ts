import * as z from "zod";

export const telescopeListSchema = z
  .object({
    telescopes: z
      .array(
        z.object({
          name: z.string(),
          updatedAt: z.iso.datetime(),
          dishes: z.array(z.string()).describe("The names of the dishes that its settings give"),
          antennas: z.array(z.string()).describe("Those with settings of their own"),
        }),
      )
      .describe("By name"),
  })
  .meta({ id: "TelescopeList" });

export type TelescopeList = z.infer<typeof telescopeListSchema>;
