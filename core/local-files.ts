import type { DataSet } from "./formats/datasets/data-set.ts";
import { surveyDataSet } from "./formats/datasets/extract.ts";
import { findDataSets } from "./formats/datasets/find-data-sets.ts";
import { extractedBy, extractSource, type Observe, wantedWindow } from "./formats/extract-source.ts";
import type { ListedFile } from "./formats/listed-file.ts";
import { observationOf } from "./formats/observation.ts";
import { dataSetName, selectionOf } from "./formats/plan-data-sets.ts";
import { type AntennaPlan, readSettings, type WindowPlan } from "./formats/plan-run.ts";
import { whyUnused } from "./formats/plan-windows.ts";
import { isDataSetPart } from "./formats/survey.ts";
import type { RunFile } from "./formats/types.ts";
import { InputError, orInputError } from "./input-error.ts";
import { type Reads, runReads, type SizedFile } from "./reads.ts";
import type { SettingsOverrides } from "./settings.ts";

/** A data set's file that stays where it lies. The bytes are valid until the next read of any such file. */
export interface SeekableFile extends SizedFile {
  read(offset: number, length: number): Uint8Array;
}

/** A file that can be read without waiting. */
export type LocalFile = RunFile | SeekableFile;

const isText = (file: LocalFile): file is RunFile => "bytes" in file && !isDataSetPart(file.name, file.bytes);
const sized = (file: LocalFile): SizedFile => ("bytes" in file ? { name: file.name, size: file.bytes.length } : file);

export function dataSetsAmong(files: LocalFile[]): DataSet[] {
  return findDataSets(files.filter((file) => !isText(file)).map(sized));
}

function readFrom<T>(files: LocalFile[], reads: Reads<T>): T {
  const byName = new Map(files.map((file) => [file.name, file]));
  return runReads(reads, ({ name, offset, length }) => {
    const file = byName.get(name) as LocalFile;
    return "bytes" in file ? file.bytes.subarray(offset, offset + length) : file.read(offset, length);
  });
}

function isSameContent({ bytes: a }: RunFile, { bytes: b }: RunFile): boolean {
  if (a === b || a.length !== b.length) return a === b;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** The files as planning wants them, with each data set surveyed and listed as one. */
export function listFiles(files: LocalFile[], overrides: SettingsOverrides): ListedFile[] {
  const texts = files.filter(isText);
  const listed = texts.map((file) => ({
    ...file,
    digest: `${texts.findIndex((other) => isSameContent(file, other))}`,
  }));
  const dataSets = dataSetsAmong(files).map((dataSet): ListedFile => {
    const name = dataSetName(dataSet);
    const survey = orInputError(() => {
      return readFrom(files, surveyDataSet(dataSet, selectionOf(readSettings(listed, overrides).settings)));
    });
    return { name, digest: name, dataSet: survey instanceof InputError ? { error: survey.message } : survey };
  });
  return [...listed, ...dataSets];
}

/** Extracts those of the plans' windows that come from this source. */
function extractWindows(
  plans: AntennaPlan[],
  name: string,
  files: LocalFile[],
  onProgress?: (fraction: number) => void,
): Map<WindowPlan, Observe> {
  const own = plans.flatMap((plan) =>
    ("windows" in plan ? plan.windows : [])
      .filter((window) => window.file === name && !whyUnused(window))
      .map((window) => ({ window, wanted: wantedWindow(plan, window) })),
  );
  if (own.length === 0) return new Map();
  const { part, otherFiles = [] } = own[0].window;
  const dataSet = part?.map && dataSetsAmong(files).find((each) => dataSetName(each) === name);
  const texts = [name, ...otherFiles].flatMap((wanted) => files.find((file) => file.name === wanted) ?? []);
  const wanted = own.map((each) => each.wanted);
  const observers = readFrom(
    files,
    extractSource(dataSet || { format: "text", files: texts.map(sized) }, wanted, onProgress),
  );
  return new Map(own.map(({ window }, index) => [window, observers[index]]));
}

/** The plans, with the samples of each window that comes from a data set. One pass over it serves all its antennas. */
export function withDataSetsExtracted(
  plans: AntennaPlan[],
  files: LocalFile[],
  onProgress: (name: string, fraction: number) => void = () => {},
): AntennaPlan[] {
  const names = dataSetsAmong(files).map(dataSetName);
  const observers = new Map(
    names.flatMap((name) => [...extractWindows(plans, name, files, (fraction) => onProgress(name, fraction))]),
  );
  const withSamples = (window: WindowPlan): WindowPlan => {
    const observe = observers.get(window);
    return observe ? { ...window, extracted: extractedBy(observe) } : window;
  };
  return plans.map((plan) => ("windows" in plan ? { ...plan, windows: plan.windows.map(withSamples) } : plan));
}

/** Gives the means to read each window of a plan. A text file is parsed when the first of its windows is asked for. */
export function openWindows(plan: AntennaPlan, files: LocalFile[]): (window: WindowPlan) => Observe {
  const opened = new Map<WindowPlan, Observe>();
  return (window) => {
    const { extracted } = window;
    if (extracted) return () => observationOf(extracted);
    if (!opened.has(window)) for (const entry of extractWindows([plan], window.file ?? "", files)) opened.set(...entry);
    const observe = opened.get(window) as Observe;
    opened.delete(window);
    return observe;
  };
}
