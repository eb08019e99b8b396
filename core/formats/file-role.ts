export type FileRole =
  { kind: "window"; antenna: number; window: number } | { kind: "metadata"; antenna: number } | { kind: "settings" };

// Spreadsheets save tabbed text as .txt or .tsv, and Notepad adds a .txt of its own.
const WINDOW = /^ant(\d{1,5})\.window(\d{1,5})\.(?:csv|tsv|txt|csv\.txt)(?:\.gz)?$/i;
const METADATA = /^ant(\d{1,5})\.txt(?:\.txt)?(?:\.gz)?$/i;
const SETTINGS = /^run\.json(?:\.txt)?(?:\.gz)?$/i;
const NEAR_MISS = /^(?:copy of )?(?:ant[ _-]?\d+[ ._-]*win|ant[ _-]?\d+(?: .*)?\.txt|run(?: .*)?\.(?:json|ya?ml))/i;
const CLUTTER = /^(?:__MACOSX|\.AppleDouble|\.ipynb_checkpoints|\.git|\._.*)$/i;

export function baseName(name: string): string {
  return name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1);
}

export function folderName(name: string): string {
  return name.slice(0, name.length - baseName(name).length);
}

/** Whether this is something that an operating system or a tool leaves in folders, or lies within such a thing. */
export function isClutter(name: string): boolean {
  return name.split(/[/\\]/).some((part) => CLUTTER.test(part));
}

/** What a file is to a run, going by its name. Undefined for notes and clutter. */
export function fileRole(name: string): FileRole | undefined {
  if (isClutter(name)) return undefined;
  const base = baseName(name);
  const window = WINDOW.exec(base);
  if (window) return { kind: "window", antenna: Number(window[1]), window: Number(window[2]) };
  const metadata = METADATA.exec(base);
  if (metadata) return { kind: "metadata", antenna: Number(metadata[1]) };
  return SETTINGS.test(base) ? { kind: "settings" } : undefined;
}

/** A warning for a file that has no role though it was probably meant to, such as "ant3.window1 (1).csv". */
export function nearMissWarning(name: string): string | undefined {
  if (isClutter(name) || fileRole(name) || !NEAR_MISS.test(baseName(name))) return undefined;
  return `${name} was ignored: only files named antN.txt, antN.windowW.csv and run.json are read.`;
}

/** The files that an antenna's result is made from: its own, and run.json. */
export function filesOfAntenna<File extends { name: string }>(files: File[], antenna: number): File[] {
  return files.filter(({ name }) => {
    const role = fileRole(name);
    return role?.kind === "settings" || role?.antenna === antenna;
  });
}
