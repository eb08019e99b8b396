import { Command, Option } from "commander";
import { SOFTWARE_VERSION } from "../core/version.ts";
import { addReductionFlags } from "./flags/reduction-flags.ts";
import { addTruthFlags } from "./flags/truth-flags.ts";
import { integerIn, numberIn, serviceUrl } from "./flags/values.ts";

// Each action imports its command when it runs, so that `reduce` does not wait for the server's libraries.

type Exit = (code: number) => void;

const RUN_PATHS = "a run's folder, its files, or a tar, tar.gz or zip of them";

function scienceFrequency(): Option {
  const help = "the frequency at which gains are judged (default: 230)";
  return new Option("--science-frequency <GHz>", help).argParser(numberIn(1, 2000));
}

function colourRange(): Option {
  const help = "the end of the colour scale of --out's surface, panel and difference maps, in µm";
  return new Option("--range-um <µm>", help).argParser(numberIn(1, 100_000));
}

function addOutputFlags(command: Command): Command {
  return command.option("--json", "print JSON, not a table").option("-q, --quiet", "show no progress");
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

function addReduce(program: Command, exit: Exit): void {
  const command = program
    .command("reduce")
    .description("reduce a run here, with no server, and print the focus correction")
    .argument("<run...>", RUN_PATHS)
    .option("-o, --out <folder>", "write the maps, plots, tables and an HTML report there")
    .option("--no-window-maps", "write only the combined maps to --out")
    .addOption(colourRange())
    .addOption(scienceFrequency());
  addReductionFlags(addOutputFlags(command)).action(async (paths, flags) => {
    exit(await (await import("./commands/reduce.ts")).reduce(paths, flags));
  });
}

function addCompare(program: Command, exit: Exit): void {
  const command = program
    .command("compare")
    .description("reduce two runs of an antenna, and print what changed from the first to the second")
    .argument("<baseline>", "the earlier run's folder or archive")
    .argument("<run>", "the later run's")
    .option("--antenna <number>", "only this one (default: all that are in both)", integerIn(0, 65535))
    .option("-o, --out <folder>", "write the difference maps there")
    .addOption(colourRange());
  addReductionFlags(addOutputFlags(command)).action(async (baseline, run, flags) => {
    exit(await (await import("./commands/compare.ts")).compare(baseline, run, flags));
  });
}

function addSimulate(program: Command): void {
  const command = program
    .command("simulate")
    .description("write a simulated run, and truth.json with what went into it")
    .argument("[folder]", "where to write; a name ending in .tar.gz gives an archive", "simulated.holo")
    .option("--truth <file>", "take the truth from this JSON file; flags replace its keys")
    .option("--example", "start from a realistic noisy run, not a perfect dish (the default if no truth is given)")
    .option("--force", "replace a run that is already there");
  addTruthFlags(command).action(async (path, flags) => (await import("./commands/simulate.ts")).simulate(path, flags));
}

function addUpload(program: Command, exit: Exit): void {
  const url = new Option("--url <url>", "the service's address").env("HOLOFOCUS_URL").argParser(serviceUrl);
  const command = program
    .command("upload")
    .description("send a run to a service, wait for it, and print the focus correction")
    .argument("<run...>", RUN_PATHS)
    .addOption(url.makeOptionMandatory())
    .addOption(new Option("--key <key>", "the service's key").env("HOLOFOCUS_KEY"))
    .option("--presigned", "send it straight to the store, however small it is")
    .option("--timeout <seconds>", "how long to wait for the result", numberIn(0, 86_400), 900)
    .addOption(scienceFrequency());
  addOutputFlags(command).action(async (paths, flags) => {
    exit(await (await import("./commands/upload.ts")).upload(paths, flags));
  });
}

export function createProgram(exit: Exit = () => {}): Command {
  const program = new Command("holofocus")
    .description("Surface maps and secondary-mirror focus corrections from radio-antenna holography scans.")
    .version(SOFTWARE_VERSION)
    .showHelpAfterError("Add --help to see the options.")
    .exitOverride();
  for (const add of [addReduce, addCompare, addSimulate, addServe, addUpload]) add(program, exit);
  return program;
}
