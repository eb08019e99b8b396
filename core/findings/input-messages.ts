type InFile<More = object> = { file: string } & More;

const plural = (items: unknown[]): string => (items.length > 1 ? "s" : "");

/** The words for each finding about the files and settings, by its code. */
export const INPUT_MESSAGES = {
  "file-ignored": ({ file, reason }: InFile<{ reason: string }>): string =>
    `${file} was ignored: ${/[.?]$/.test(reason) ? reason : `${reason}.`}`,
  "file-damaged": ({ reason }: InFile<{ reason: string }>): string => `${reason} It was left out.`,
  "archive-unopened": ({ file, format }: InFile<{ format: string }>): string =>
    `${file} is packed with ${format}, which cannot be opened. Use tar, tar.gz or zip.`,
  "form-field-ignored": ({ field }: { field: string }): string =>
    `The form field ${field} was ignored: it is neither a file nor a key of run.json. With curl, a file needs its @, as in -F file=@NAME.`,
  "not-utf8": ({ file }: InFile): string =>
    `${file} is not in UTF-8, so letters outside ASCII may be wrong. Save it as UTF-8.`,
  "settings-apart": ({ file, folder }: InFile<{ folder: string }>): string =>
    `${file} was also applied to the files in ${folder}, which are not beside it.`,
  "settings-not-applied": ({ file }: InFile): string =>
    `${file} was not applied to this run. Put run.json in the folder or archive that holds the data.`,
  "setting-unmatched": ({ key, values, what }: { key: string; values: (number | string)[]; what: string }): string =>
    `${key} lists ${values.join(", ")}, but the run has no such ${what}.`,
  "setting-overruled": ({ key, value, stated }: { key: string; value: number | string; stated: string }): string =>
    `${key} is set to ${value}, but the files say ${stated}, and that was used.`,
  "dish-assumed": ({ antenna, dish, why }: { antenna: number | string; dish: string; why: string }): string =>
    `No dish is given, so CARMA's ${dish} dish was assumed from the antenna's number, ${antenna}, although ${why}. Set dish.`,
  "fit-region-small": ({ outerRadiusM, diameterM }: { outerRadiusM: number; diameterM: number }): string =>
    `Only the inner ${2 * outerRadiusM} m of this ${diameterM} m dish is fitted, which weakens the focus. If that was copied from a smaller dish, remove dish.fitRegion.`,
  "sign-unchecked": ({ format, advice }: { format: string; advice: string }): string =>
    `The sign of phase in this format (${format}) has not been checked on a real file. ${advice} The wrong sign reverses the surface and the move in z. Check it with a known move, then set conjugate.`,
  "elevation-sign-unchecked": ({ format, advice }: { format: string; advice: string }): string =>
    `Which way is up in this format (${format}) depends on the site. ${advice} The wrong way turns the map over and reverses the move in y. Check it with a known move, then set flipElevation.`,
  "date-ambiguous": ({ file, dates }: InFile<{ dates: string[] }>): string =>
    `The date of ${file} is ambiguous, because day and month could be swapped, so the run has none. Set observedAt to ${dates.join(" or ")}.`,
  "rows-not-scanning": ({ file, rows }: InFile<{ rows: number }>): string =>
    `${file}: ${rows} ${rows > 1 ? "rows are" : "row is"} labelled neither scan nor track, and left out.`,
  "reference-stray": (
    n: InFile<{ line: number; reference: number | string; rows: number; meanRows: number }>,
  ): string =>
    `${n.file}, line ${n.line}: reference ${n.reference} has only ${n.rows} ${n.rows > 1 ? "rows" : "row"}, where the mean is ${n.meanRows}, and was left out.`,
  "phases-in-radians": ({ file, maxPhase }: InFile<{ maxPhase: number }>): string =>
    `${file}: no phase is beyond ±${maxPhase}, so they were read as radians.`,
  "several-maps": ({ maps }: { maps: number }): string =>
    `The data hold up to ${maps} maps of one antenna. Each is a scan of its own, and the setting map chooses one.`,
  "maps-in-other-runs": ({ runIds }: { runIds: string[] }): string =>
    `This run has each antenna's first map. The later ones are in run${plural(runIds)} ${runIds.join(", ")}.`,
  "cross-hands-left-out": ({ polarisations }: { polarisations: string[] }): string =>
    `The cross-hand polarisation${plural(polarisations)} ${polarisations.join(", ")} ${polarisations.length > 1 ? "were" : "was"} left out.`,
  "windows-apart": ({ folders }: { folders: string[] }): string =>
    `The windows lie in different folders (${folders.join(", ")}). Check that they are of one run.`,
  "frequency-shared": ({ windows, frequencyGHz }: { windows: number[]; frequencyGHz: number }): string =>
    `Windows ${windows.join(", ")} were all taken to be at ${frequencyGHz} GHz. If they differ, give each one's frequency in antN.txt.`,
  "frequency-conflict": ({ file, columnGHz, usedGHz }: InFile<{ columnGHz: number; usedGHz: number }>): string =>
    `${file} gives its frequency as ${columnGHz} GHz, but the antenna's list of windows says ${usedGHz} GHz, and that was used.`,
  "frequencies-spread": ({ file, minGHz, maxGHz }: InFile<{ minGHz: number; maxGHz: number }>): string =>
    `${file}: the frequencies range from ${minGHz} to ${maxGHz} GHz. Check for a typing slip.`,
  "line-ignored": ({ file, line, text }: InFile<{ line: number; text: string }>): string =>
    `${file}, line ${line}: ${text} is not understood, and was ignored.`,
  "columns-ignored": ({ headings }: { headings: string[] }): string =>
    `The column${plural(headings)} ${headings.join(", ")} ${headings.length > 1 ? "were" : "was"} ignored.`,
  "values-missing": ({ file, rows, lines }: InFile<{ rows: number; lines: number[] }>): string =>
    rows > 1
      ? `${file}, lines ${lines.join(", ")}${rows > lines.length ? " and others" : ""}: ${rows} rows have an empty or NaN value, and are treated as missing.`
      : `${file}, line ${lines[0]}: a value is empty or NaN, so the row is treated as missing.`,
  "last-line-cut": ({ file, line }: InFile<{ line: number }>): string =>
    `${file}, line ${line}: the last line is cut short, and is treated as missing.`,
  "last-line-doubtful": ({ file, line }: InFile<{ line: number }>): string =>
    `${file}, line ${line}: the last number has no decimals and may be cut short. It was used.`,
  "phases-small": ({ file, maxPhaseDeg }: InFile<{ maxPhaseDeg: number }>): string =>
    `${file}: no phase is beyond ±${maxPhaseDeg}, even in the sidelobes. Check that pha holds degrees.`,
  "source-assumed": ({ azimuthDeg, elevationDeg }: { azimuthDeg: number; elevationDeg: number }): string =>
    `The source was taken to be where the scan begins, at azimuth ${azimuthDeg}° and elevation ${elevationDeg}°. Set source if it is elsewhere.`,
};
