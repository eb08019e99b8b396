import { InputError } from "../../core/input-error.ts";
import type { Work } from "../../core/results/move.ts";

/** The move or panel work with that id, or for `true` the last that was recorded. `none` says that there is none. */
export function findWork<Kind extends Work>(all: Kind[], wanted: string | true, none: string): Kind {
  const inOrder = all.toSorted((a, b) => a.recordedAt.localeCompare(b.recordedAt));
  const found = inOrder.findLast(({ id }) => wanted === true || id === wanted);
  if (!found) throw new InputError(`${none}${wanted === true ? "" : ` ${wanted}`}.`);
  return found;
}
