import type { AntennaReduction } from "../../../../core/results/reduction.ts";
import type { Migration } from "./migration.ts";

/** Earlier releases had one verdict for the focus and the surface. */
export const surfaceTrust: Migration = {
  result: ({ result, ...rest }: Pick<AntennaReduction, "result">) => ({
    ...rest,
    result: { ...result, quality: { ...result.quality, surfaceTrusted: result.quality.trusted } },
  }),
};
