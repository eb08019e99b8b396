import { InputError } from "../../input-error.ts";
import type { Reads } from "../../reads.ts";
import type { DataSet, DataSetSurvey, Extraction, Selection } from "./data-set.ts";

/** Reads no visibilities. Throws InputError if the data set is damaged, cannot be read or holds no holography. */
export function surveyDataSet({ format, name }: DataSet, _selection: Selection = {}): Reads<DataSetSurvey> {
  throw new InputError(`this format (${format}) is not read.`, { file: name });
}

/** Surveys the data set and reads what was selected. `onProgress` is told the fraction that is done. */
export function extractDataSet(
  { format, name }: DataSet,
  _selection: Selection = {},
  _onProgress: (fraction: number) => void = () => {},
): Reads<Extraction> {
  throw new InputError(`this format (${format}) is not read.`, { file: name });
}
