import { Command, Option } from "commander";
import { SOFTWARE_VERSION } from "../core/version.ts";
import { addFigureFlags, addMapFlags } from "./flags/figure-flags.ts";
import { addPlanFlags } from "./flags/plan-flags.ts";
import { addSettingsFlags, addSignFlags, keyAndValue, xyz } from "./flags/settings-flags.ts";
import { addSheetFlags } from "./flags/sheet-flags.ts";
import { addTruthFlags } from "./flags/truth-flags.ts";
import { antennaId, integerIn, namedNumbers, numberIn, serviceUrl } from "./flags/values.ts";

// Each action imports its command when it runs, so that `reduce` does not wait for the server's libraries.

type Exit = (code: number) => void;

const RUN_PATHS = "a run's folder or files, a MeasurementSet or Miriad data set, or a tar, tar.gz or zip of them";
const DETAILS = "print every antenna in full, with its Zernike terms, windows and references";

function scienceFrequency(): Option {
  const help = "the frequency at which gains are judged (default: the run's or its telescope's, or else 230)";
  return new Option("--science-frequency <GHz>", help).argParser(numberIn(0.1, 10_000));
}

function workers(): Option {
  const help = "threads for a run of many antennas (default: one for each core)";
  return new Option("--workers <count>", help).argParser(integerIn(1, 256));
}

function strict(): Option {
  return new Option(
    "--strict",
    "exit with 4 to try again, 5 to mend the input, 6 if not trusted, 7 if a sign is reversed",
  );
}

function addOutputFlags(command: Command): Command {
  return command.option("--json", "print JSON, not text").option("-q, --quiet", "show no progress");
}

function addServiceFlags(command: Command): Command {
  const url = new Option("--url <url>", "the service's address").env("HOLOFOCUS_URL").argParser(serviceUrl);
  return command
    .addOption(url.makeOptionMandatory())
    .addOption(new Option("--key <key>", "the service's key").env("HOLOFOCUS_KEY"));
}

/** A command on one antenna of a service. */
function antennaCommand(program: Command, name: string, description: string): Command {
  const command = program.command(name).description(description).argument("<antenna>", "its number or name", antennaId);
  return addOutputFlags(addServiceFlags(command))
    .option("--telescope <name>", "where several have this antenna")
    .option("--timeout <seconds>", "how long to wait for the service", numberIn(0, 86_400));
}

function addWorkFlags(command: Command, noun: string, conflicts: string[]): Command {
  return command
    .option("--made-at <time>", "as in 2026-03-14T02:30Z (default: after the latest run)")
    .option("--after <run>", `the run that the ${noun} followed (default: the latest)`)
    .option("--notes <text>", `kept with the ${noun}`)
    .option("--id <key>", `if the ${noun} is sent again with the same key, it is recorded once`)
    .option("--confirm", "record it even if it looks like a mistake")
    .addOption(new Option("--undo [id]", `take back that ${noun}, or the last recorded`).conflicts(conflicts));
}

function addReduce(program: Command, exit: Exit): void {
  const command = program
    .command("reduce")
    .description("reduce a run here, with no server, and print the focus correction")
    .argument("<run...>", RUN_PATHS)
    .option("--details", DETAILS)
    .addOption(strict())
    .addOption(scienceFrequency())
    .addOption(workers());
  addMapFlags(addOutputFlags(command), "the maps, plots, tables and an HTML report").option(
    "--no-window-maps",
    "write only the combined maps",
  );
  addSheetFlags(command);
  addSettingsFlags(command).action(async (paths, flags) => {
    exit(await (await import("./commands/reduce.ts")).reduce(paths, flags));
  });
}

function addInspect(program: Command, exit: Exit): void {
  const command = program
    .command("inspect")
    .description("print how a run's files are understood: formats, columns, samples and visits to the source")
    .argument("<run...>", RUN_PATHS);
  addSettingsFlags(addFigureFlags(addOutputFlags(command), "plots of the scan's path")).action(async (paths, flags) =>
    exit(await (await import("./commands/inspect.ts")).inspect(paths, flags)),
  );
}

function addExtract(program: Command): void {
  const command = program
    .command("extract")
    .description("write a MeasurementSet's or Miriad data set's samples as a run of sample tables")
    .argument("<dataset...>", "its folder, or a tar, tar.gz or zip of it")
    .requiredOption("-o, --out <folder>", "where to write")
    .option("--force", "replace a run that is already there")
    .option("-q, --quiet", "show no progress");
  addSettingsFlags(command).action(async (paths, flags) =>
    (await import("./commands/extract.ts")).extract(paths, flags),
  );
}

function addCompare(program: Command, exit: Exit): void {
  const command = program
    .command("compare")
    .description("reduce two runs of an antenna, and print what changed from the first to the second")
    .argument("<baseline>", "the earlier run's folder, file or archive")
    .argument("<run>", "the later run's")
    .option("--move <x,y,z>", "check against this move, in mm (default: from the runs' secondaryPositionMm)", xyz)
    .addOption(workers());
  addSettingsFlags(addMapFlags(addOutputFlags(command), "the difference maps")).action(async (baseline, run, flags) =>
    exit(await (await import("./commands/compare.ts")).compare(baseline, run, flags)),
  );
}

function addElevation(program: Command, exit: Exit): void {
  const command = program
    .command("elevation")
    .description("reduce several runs, and fit each antenna's best focus against elevation")
    .argument("<run...>", "a folder, file or archive for each run")
    .option("--at <deg>", "give the best position at this elevation (default: the runs' mean)", numberIn(0, 90))
    .addOption(workers());
  addSettingsFlags(addFigureFlags(addOutputFlags(command), "a plot and a look-up table")).action(async (paths, flags) =>
    exit(await (await import("./commands/elevation.ts")).elevation(paths, flags)),
  );
}

function riggingAngle(): Option {
  const help = "the elevation of the surface, and the sheet's rigging angle (default: the maps' mean)";
  return new Option("--at <deg>", help).argParser(numberIn(0, 90));
}

function addSurface(program: Command, exit: Exit): void {
  const command = program
    .command("surface")
    .description("reduce several runs, and fit each antenna's surface to them, with gravity if their elevations differ")
    .argument("<run...>", "a folder, file or archive for each run since the panels were last adjusted")
    .addOption(riggingAngle())
    .addOption(workers());
  addSheetFlags(addMapFlags(addOutputFlags(command), "the surface, its error and scatter, and the work sheet"));
  addSettingsFlags(command).action(async (paths, flags) =>
    exit(await (await import("./commands/surface.ts")).surface(paths, flags)),
  );
}

function addPanels(program: Command): void {
  const description = "get an antenna's surface and work sheet from a service, record panel work, and see it checked";
  const command = antennaCommand(program, "panels", description)
    .option("--details", "list every panel that was checked, and not only the mistakes")
    .optionsGroup("The surface:")
    .addOption(riggingAngle())
    .option("--exclude <run,...>", "leave these runs' maps out")
    .option("--round <number>", "an earlier round's (default: since the last panel work)", integerIn(1, 100_000))
    .option("-o, --out <folder>", "write the maps, the RMS by round and the work sheet there")
    .optionsGroup("Work that was done:")
    .addOption(new Option("--record <file>", "record the moves of this work-sheet.json").conflicts("out"))
    .option("--only <panel,...>", "only those of these panels");
  addSheetFlags(addWorkFlags(command, "work", ["record"])).action(async (antenna, flags) => {
    if (!flags.record && (flags.only ?? flags.madeAt ?? flags.after ?? flags.notes)) {
      command.error("error: --only, --made-at, --after and --notes need --record");
    }
    await (await import("./commands/panels.ts")).panels(antenna, flags);
  });
}

function addDishes(program: Command): void {
  program
    .command("dishes")
    .description("list the built-in dishes, or check and draw one of your own")
    .argument(
      "[name|file]",
      "a built-in one, with its source; or a .json file with a dish, or with settings that give one",
    )
    .option(
      "--panels <file>",
      "take its panels from a CSV file, with the columns panel, point (corner or screw), x and y",
    )
    .option("-o, --out <folder>", "draw its rim, shadows, panels and screws there (default for a file: here)")
    .option("--svg", "draw it as SVG too")
    .option("--json", "print JSON, not text")
    .action(async (name, flags) => (await import("./commands/dishes.ts")).dishes(name, flags));
}

function addPlan(program: Command): void {
  const command = program
    .command("plan")
    .description("plan a scan: its step, extent, visits, time and noise")
    .option("-o, --out <file>", "write the pointings there, as CSV")
    .option("--json", "print JSON, not text");
  addPlanFlags(command).action(async (flags) => (await import("./commands/plan.ts")).plan(flags));
}

function addTelescopes(program: Command): void {
  const group = program.command("telescopes").description("list, make, edit and delete a service's stored telescopes");
  const load = () => import("./commands/telescopes.ts");
  const add = (usage: string, help: string, isDefault = false): Command =>
    addOutputFlags(addServiceFlags(group.command(usage, { isDefault }).description(help)));
  add("list", "list them", true).action(async (flags) => (await load()).listTelescopes(flags));
  add("show <name>", "print one's settings").action(async (name, flags) => (await load()).showTelescope(name, flags));
  addSignFlags(add("set <name>", "make or edit one; a run that names it then starts from its settings"))
    .option("--from-run <id>", "start from a finished run's settings, and not from the stored ones")
    .addOption(new Option("--settings <file>", "or from the keys of run.json in this file").conflicts("fromRun"))
    .option("--dish <name|file>", "a name from `holofocus dishes`, or a .json file that describes one")
    .addOption(scienceFrequency())
    .option(
      "--set <key=value>",
      "any one key, as in antennas.4.conjugate=true; null removes it; may be repeated",
      keyAndValue,
    )
    .action(async (name, flags) => (await load()).setTelescope(name, flags));
  add("delete <name>", "delete one's settings; its runs stay").action(async (name, flags) =>
    (await load()).deleteTelescope(name, flags),
  );
}

function addSimulate(program: Command): void {
  const command = program
    .command("simulate")
    .description("write a simulated run, and truth.json with what went into it")
    .argument("[folder]", "where to write; a name ending in .tar.gz gives an archive", "simulated.holo")
    .option("--truth <file>", "take the truth from this JSON file; flags replace its keys")
    .option("--example", "start from a realistic noisy run, not a perfect dish (the default if no truth is given)")
    .option("--move <x,y,z>", "move the mirror by so many mm, and scan the same dish with new noise", xyz)
    .option("--apply-sheet <file>", "turn the screws as this work-sheet.json says, and scan again with new noise")
    .option("--force", "replace a run that is already there");
  addTruthFlags(command).action(async (path, flags) => (await import("./commands/simulate.ts")).simulate(path, flags));
}

function addServe(program: Command): void {
  const option = (flags: string, help: string, variable: string): Option => new Option(flags, help).env(variable);
  program
    .command("serve")
    .description("run the service and its dashboard on this machine")
    .addOption(option("--port <number>", "0 picks a free one", "PORT").default(3000).argParser(integerIn(0, 65535)))
    .addOption(option("--host <address>", "any but loopback needs a key", "HOLOFOCUS_HOST").default("127.0.0.1"))
    .addOption(option("--data <folder>", "where runs are kept", "HOLOFOCUS_DATA").default("holofocus-data"))
    .addOption(option("--key <key>", "the key that requests must carry", "HOLOFOCUS_KEY"))
    .addOption(option("--read-key <key>", "a second key, which can only read", "HOLOFOCUS_READ_KEY"))
    .addOption(option("--s3-bucket <name>", "keep runs in this bucket, not in --data", "HOLOFOCUS_S3_BUCKET"))
    .addOption(option("--s3-endpoint <url>", "an S3-compatible server", "HOLOFOCUS_S3_ENDPOINT").argParser(serviceUrl))
    .addOption(option("--s3-region <name>", "the bucket's region", "HOLOFOCUS_S3_REGION"))
    .option("--workers <count>", "threads that reduce", integerIn(1, 256))
    .option("--quiet-seconds <seconds>", "how long a copied run waits for missing files", numberIn(0.1, 86_400))
    .addOption(new Option("--log-level <level>", "of the JSON log on stdout").choices(["silent", "warn", "info"]))
    .action(async (flags) => (await import("./commands/serve.ts")).serve(flags));
}

function addUpload(program: Command, exit: Exit): void {
  const command = program
    .command("upload")
    .description("send a run to a service, wait for it, and print the focus correction")
    .argument("<run...>", RUN_PATHS);
  addServiceFlags(command)
    .option("--presigned", "send it straight to the store, however small it is")
    .option("--timeout <seconds>", "how long to wait for the service, once the run is sent", numberIn(0, 86_400), 900)
    .addOption(strict())
    .option("--details", DETAILS)
    .addOption(scienceFrequency());
  addSettingsFlags(addOutputFlags(command)).action(async (paths, flags) =>
    exit(await (await import("./commands/upload.ts")).upload(paths, flags)),
  );
}

function addMove(program: Command, exit: Exit): void {
  const description = "record a move of the mirror with a service, and print what is left to do";
  const command = antennaCommand(program, "move", description)
    .option("--by <x,y,z>", "the move that was made, in mm in the dish's axes", xyz)
    .addOption(
      new Option("--actuators <name=value,...>", "or in the site's own: xMm, yMm, zMm, tiltXArcmin, tiltYArcmin")
        .argParser(namedNumbers)
        .conflicts(["by", "undo"]),
    )
    .option("--edit [id]", "correct that move, or the last one recorded, with these flags")
    .addOption(strict())
    .addOption(scienceFrequency());
  addWorkFlags(command, "move", ["by", "edit"]).action(async (antenna, flags) => {
    if (!flags.by && !flags.actuators && !flags.edit && (flags.madeAt ?? flags.after ?? flags.notes)) {
      command.error("error: --made-at, --after and --notes need --by or --edit, or --actuators");
    }
    exit(await (await import("./commands/move.ts")).move(antenna, flags));
  });
}

export function createProgram(exit: Exit = () => {}): Command {
  const program = new Command("holofocus")
    .description("Surface maps and secondary-mirror focus corrections from radio-antenna holography scans.")
    .version(SOFTWARE_VERSION)
    .showHelpAfterError("Add --help to see the options.")
    .exitOverride();
  const commands = [
    addReduce,
    addInspect,
    addExtract,
    addCompare,
    addElevation,
    addSurface,
    addDishes,
    addPlan,
    addSimulate,
    addServe,
    addUpload,
    addMove,
    addPanels,
    addTelescopes,
  ];
  for (const add of commands) add(program, exit);
  return program;
}
