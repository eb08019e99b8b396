import type { Command } from "commander";
import { MAX_GRID_SIZE, PLAN_DEFAULTS } from "../../core/results/plan-defaults.ts";
import { integerIn, numberIn } from "./values.ts";

export function addPlanFlags(command: Command): Command {
  const { integrationS, overheadS, rowsPerVisit, references } = PLAN_DEFAULTS;
  const positive = numberIn(1e-6, 1e12);
  return command
    .optionsGroup("The scan (with no grid or resolution, that which the dish's panels need):")
    .requiredOption("--dish <name|file>", "a name from `holofocus dishes`, or a .json file that describes one")
    .requiredOption("--frequency <GHz>", "the highest in the band", numberIn(0.1, 2000))
    .option("--grid-size <count>", "pointings along each side", integerIn(7, MAX_GRID_SIZE))
    .option("--resolution-m <m>", "on the dish, in place of the grid's size", positive)
    .option("--integration-s <s>", "on each pointing", positive, integrationS)
    .option("--overhead-s <s>", "from one pointing to the next", numberIn(0, 3600), overheadS)
    .option("--rows-per-visit <count>", "between visits to the source", integerIn(1, MAX_GRID_SIZE), rowsPerVisit)
    .optionsGroup("The signal:")
    .option("--snr <ratio>", "of one pointing on the source, all baselines and windows together", positive)
    .option("--flux-jy <Jy>", "with the SEFD and the bandwidth, in place of --snr", positive)
    .option("--sefd-jy <Jy>", "the geometric mean of the antenna's and a reference's", positive)
    .option("--bandwidth-mhz <MHz>", "of all windows and polarisations together", positive)
    .option("--references <count>", "reference antennas", integerIn(1, 1000), references)
    .option("--source-arcsec <diameter>", "of a source that may be resolved", positive)
    .option("--baseline-m <m>", "the longest to a reference (default: the dish's diameter)", positive)
    .option("--range-m <m>", "to a transmitter", numberIn(1, 1e12));
}
