import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Field, faultOf, parseField } from "../../render/settings/field.ts";
import { queryValue, setQuery } from "../service/address.ts";
import { FieldFault } from "./form/form-field.tsx";

interface QuerySelectProps {
  label: string;
  name: string;
  /** An empty value takes the parameter out of the address. */
  choices: [value: string | number, text: string][];
}

export function QuerySelect({ label, name, choices }: QuerySelectProps): VNode {
  return (
    <label class="inline">
      {label}
      <select
        value={queryValue(name) ?? choices[0][0]}
        onChange={(event) => setQuery({ [name]: event.currentTarget.value })}
      >
        {choices.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

type Range = Pick<Field, "min" | "max">;

/** What the service takes, by the parameter's name. */
const RANGES: Record<string, Range> = {
  scienceFrequencyGHz: { min: 0.1, max: 10_000 },
  rangeUm: { min: 0.1, max: 1_000_000 },
  pitchMm: { min: 0.01, max: 100 },
  stepsPerTurn: { min: 1, max: 360 },
  worst: { min: 1, max: 100_000 },
  minMoveUm: { min: 0.1, max: 100_000 },
};

/** A positive number from the address; anything else, and any that the service would refuse, counts as not given. */
export function queryNumber(name: string): number | undefined {
  const value = Number(queryValue(name));
  const { min = 0, max = Number.MAX_VALUE } = RANGES[name] ?? {};
  return value > 0 && value >= min && value <= max ? value : undefined;
}

interface QueryNumberProps extends Range {
  label: string;
  name: string;
  unit: string;
  fallback?: number;
  /** What an empty field means. By default, the fallback. */
  hint?: string;
}

/** A value that is at fault stays in the field, with the reason beside it, and out of the address. */
export function QueryNumber({ label, name, unit, fallback, hint, ...range }: QueryNumberProps): VNode {
  const field = { key: name, label, min: 0.1, ...range, ...RANGES[name] };
  const judge = (text = ""): string | undefined => faultOf(field, parseField(field, text));
  const [fault, setFault] = useState(judge(queryValue(name)));
  const onChange = ({ currentTarget: { value } }: { currentTarget: HTMLInputElement }): void => {
    setFault(judge(value));
    if (!judge(value)) setQuery({ [name]: parseField(field, value) as number | undefined });
  };
  return (
    <label class="inline">
      {label}
      <input
        class="number"
        aria-invalid={Boolean(fault)}
        defaultValue={queryValue(name)}
        placeholder={hint ?? String(fallback ?? "auto")}
        onChange={onChange}
      />
      {unit}
      <FieldFault fault={fault} />
    </label>
  );
}

export const queryFlag = (name: string): true | undefined => queryValue(name) === "true" || undefined;

export function QueryCheckbox({ label, name }: { label: string; name: string }): VNode {
  return (
    <label class="inline screen-only">
      <input
        type="checkbox"
        checked={queryFlag(name) ?? false}
        onChange={(event) => setQuery({ [name]: event.currentTarget.checked || null })}
      />
      {label}
    </label>
  );
}

export function ScienceFrequency(): VNode {
  return <QueryNumber label="Science frequency" name="scienceFrequencyGHz" unit="GHz" hint="default" />;
}

export function frequencyQuery(): { scienceFrequencyGHz?: number } {
  return { scienceFrequencyGHz: queryNumber("scienceFrequencyGHz") };
}
