import type { VNode } from "preact";
import { DEFAULT_SCIENCE_FREQUENCY_GHZ } from "../../core/advice/focus-constants.ts";
import { queryValue, setQuery } from "../service/address.ts";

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

/** A positive number from the address; anything else counts as not given. */
export function queryNumber(name: string): number | undefined {
  const value = Number(queryValue(name));
  return value > 0 && Number.isFinite(value) ? value : undefined;
}

interface QueryNumberProps {
  label: string;
  name: string;
  unit: string;
  fallback?: number;
  min?: number;
  max?: number;
  /** What an empty field means. By default, the fallback. */
  hint?: string;
}

export function QueryNumber({ label, name, unit, fallback, min = 0.1, max, hint }: QueryNumberProps): VNode {
  const onChange = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.reportValidity()) setQuery({ [name]: input.value });
  };
  return (
    <label class="inline">
      {label}
      <input
        type="number"
        min={min}
        max={max}
        step="any"
        defaultValue={queryValue(name)}
        placeholder={hint ?? String(fallback ?? "auto")}
        onChange={onChange}
      />
      {unit}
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
  return (
    <QueryNumber
      label="Science frequency"
      name="scienceFrequencyGHz"
      unit="GHz"
      fallback={DEFAULT_SCIENCE_FREQUENCY_GHZ}
    />
  );
}

export function frequencyQuery(): { scienceFrequencyGHz?: number } {
  return { scienceFrequencyGHz: queryNumber("scienceFrequencyGHz") };
}
