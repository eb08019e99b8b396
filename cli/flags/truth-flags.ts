import type { Command } from "commander";
import { addObservingFlags, xyz } from "./settings-flags.ts";
import { antennaId, antennaList, anyNumber, numberList, numbersNamed } from "./values.ts";

const bump = numbersNamed(["xM", "yM", "heightUm", "sizeM"]);

/** Each flag is the key of truth.json that has its name, but for --frequencies and --bump. */
export function addTruthFlags(command: Command): Command {
  command
    .optionsGroup("The dish:")
    .option("--secondary-offset-mm <x,y,z>", "from best focus; +z is away from the primary", xyz)
    .option(
      "--secondary-tilt-arcmin <x,y>",
      "right-handed about +x and +y, at the dish's pivot",
      numbersNamed([..."xy"]),
    )
    .option("--pointing-arcmin <x,y>", "where the beam peaks", numbersNamed([..."xy"]))
    .option("--illumination-m <x,y[,r0]>", "the feed pattern's centre and width", numbersNamed(["x", "y", "r0"], 1))
    .option("--roughness-um <rms>", "random surface error", anyNumber)
    .option("--screw-error-um <rms>", "a random error on every panel screw", anyNumber)
    .option(
      "--gravity <sinUm,cosUm[,riggingDeg]>",
      "sag at the rim with sin E and cos E, which is zero at the rigging angle (default: 45)",
      numbersNamed(["sinUm", "cosUm", "riggingDeg"], 1),
    )
    .option(
      "--bump <xM,yM,heightUm,sizeM>",
      "a Gaussian patch; may be repeated",
      (text, earlier: object[] = []): object[] => [...earlier, bump(text)],
    );
  command
    .optionsGroup("The scan:")
    .option("--antenna <id>", "the antenna under test, by number or name (default: 3)", antennaId)
    .option("--antennas <id,...>", "several of them", antennaList)
    .option("--references <id,...>", "the reference antennas", antennaList)
    .option("--frequencies <GHz,...>", "one for each window", numberList)
    .option("--scan <kind>", "grid (the default), back-and-forth, rows, columns, spiral or radial")
    .option("--grid-size <steps>", "across the map (default: 41)", anyNumber)
    .option("--step-arcmin <step>", "default: just under λ/D", anyNumber)
    .option("--samples-per-step <count>", "while the dish moves (default: 3)", anyNumber);
  command
    .optionsGroup("Noise and faults:")
    .option("--thermal-noise <rms>", "per sample, where the beam's peak is 1", anyNumber)
    .option("--drift-deg <rms>", "slow phase drift of each reference", anyNumber)
    .option("--atmosphere-um <rms>", "path fluctuation above each antenna", anyNumber)
    .option("--atmosphere-model <name>", "exponential (the default) or kolmogorov")
    .option("--lag-integrations <count>", "how far the data trail the positions", anyNumber)
    .option("--jitter-arcmin <rms>", "pointing jitter on each axis", anyNumber)
    .option("--seed <number>", "of the noise and the roughness (default: 1; the example's is 2)", anyNumber)
    .option("--surface-seed <number>", "of the roughness and screw errors alone, to scan one dish again", anyNumber);
  return addObservingFlags(command.optionsGroup("Also written to run.json (the telescope is Simulated by default):"));
}
