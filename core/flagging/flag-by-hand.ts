import { warning } from "../findings/finding.ts";
import type { Observation } from "../formats/observation.ts";
import { InputError } from "../input-error.ts";
import { antennaKey, type ReductionOptions } from "../settings.ts";

/** The observation with no weight on the samples that the user's `flags` name. */
export function flagByHand(observation: Observation, window: number, { flags = [] }: ReductionOptions): Observation {
  const rules = flags.filter(({ windows }) => windows?.includes(window) ?? true);
  if (!rules.length) return observation;
  const { references, reference, line, timeS } = observation;
  if (!timeS && rules.some((rule) => rule.timeS))
    throw new InputError("flags names timeS, but the samples have no times. Name lines instead.", {
      file: observation.reading.files[0],
    });
  const weight = observation.weight?.slice() ?? new Float32Array(line.length).fill(1);
  const isIn = (range: number[] | undefined, value = 0): boolean => !range || (value >= range[0] && value <= range[1]);
  const unmatched = new Set(rules);
  for (const rule of rules) {
    const isNamed = references.map((id) => rule.references?.map(antennaKey).includes(antennaKey(id)) ?? true);
    for (let i = 0; i < weight.length; i++) {
      if (!(isNamed[reference[i]] && isIn(rule.lines, line[i]) && isIn(rule.timeS, timeS?.[i]))) continue;
      weight[i] = 0;
      unmatched.delete(rule);
    }
  }
  const entries = [...unmatched].map((rule) => flags.indexOf(rule) + 1);
  const told = entries.length ? [warning("flags-unmatched", "window", { entries })] : [];
  return { ...observation, weight, findings: [...observation.findings, ...told] };
}
