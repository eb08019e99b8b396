import { useState } from "preact/hooks";
import type { Field } from "../../../render/settings/field.ts";
import { changedKeys, isWithin, type Values, withValue } from "../../../render/settings/values.ts";
import { type Fault, ServiceError } from "../../service/request.ts";

interface Change {
  key: string;
  value: unknown;
  /** As it was typed. */
  text?: string;
}

/** Only the changes are kept, so that they can be laid over values that someone else has changed meanwhile. */
interface Typed {
  before: Values;
  changes: Change[];
}

/** A field that is on the page, with what it finds wrong in itself. */
export interface ShownField {
  field: Field;
  fault?: string;
}

export interface Form {
  /** The initial values, with the user's changes. */
  values: Values;
  changes: Change[];
  /** The keys whose initial values have changed since the user began to type. */
  overtaken: string[];
  set(key: string, value: unknown, text?: string): void;
  discard(): void;
  /** Does the work if no field is at fault, and gives whether it succeeded. */
  attempt(work: () => Promise<unknown>): Promise<boolean>;
  busy: boolean;
  /** How often the form has been refused, by its own fields or by the service. */
  refusals: number;
  faults: Fault[];
  fields: Map<string, ShownField>;
}

const kept = new Map<string, Typed | undefined>();

function read(name: string): Typed | undefined {
  if (!kept.has(name)) kept.set(name, JSON.parse(sessionStorage.getItem(name) ?? "null") ?? undefined);
  return kept.get(name);
}

function write(name: string, typed?: Typed): void {
  kept.set(name, typed);
  sessionStorage.removeItem(name);
  try {
    if (typed) sessionStorage.setItem(name, JSON.stringify(typed));
  } catch {
    // The storage is full, so the text lasts only until the page is loaded again.
  }
}

const faultsOf = (error: Error): Fault[] =>
  error instanceof ServiceError ? error.faults : [{ key: "", message: error.message }];

/** A form's state. What is typed is kept under `id` in this browser tab, outside the page, until it is discarded. */
export function useForm(id: string, initial: Values = {}): Form {
  const name = `holofocus-form ${id}`;
  const [fields] = useState(new Map<string, ShownField>());
  const [state, setState] = useState({ busy: false, refusals: 0, faults: [] as Fault[] });
  const { before = initial, changes = [] } = read(name) ?? {};

  const set: Form["set"] = (key, value, text) => {
    const others = (read(name)?.changes ?? []).filter((change) => !isWithin(change.key, key));
    write(name, { before, changes: [...others, { key, value, text }] });
    // A field that was changed has answered the service's objection to it.
    setState((old) => ({ ...old, faults: old.faults.filter((fault) => !isWithin(fault.key, key)) }));
  };
  const discard = (): void => {
    write(name);
    setState({ busy: false, refusals: 0, faults: [] });
  };
  const attempt: Form["attempt"] = async (work) => {
    const refuse = (faults: Fault[]): false => {
      setState((old) => ({ busy: false, refusals: old.refusals + 1, faults }));
      return false;
    };
    if (state.busy) return false;
    if ([...fields.values()].some(({ fault }) => fault)) return refuse([]);
    setState({ ...state, busy: true, faults: [] });
    try {
      await work();
    } catch (error) {
      return refuse(faultsOf(error as Error));
    }
    setState({ busy: false, refusals: 0, faults: [] });
    return true;
  };
  const values = changes.reduce((all, { key, value }) => withValue(all, key, value), initial);
  return { ...state, values, changes, overtaken: changedKeys(before, initial), set, discard, attempt, fields };
}
