// Run by limits.test.ts. Prints how an unpacking ended, and the most memory that the process ever held.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { unpackFiles } from "../../unpack/unpack-files.ts";

const path = process.argv[2];
const outcome = await unpackFiles([{ name: basename(path), bytes: readFileSync(path) }]).then(
  () => "accepted",
  (error) => `${error.name}: ${error.message}`,
);
console.log(JSON.stringify({ outcome, peakMiB: process.resourceUsage().maxRSS / 1024 }));
