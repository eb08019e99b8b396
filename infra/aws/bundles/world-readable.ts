import { chmodSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** Lambda runs a bundle as another user, and the CDK zips modes as they are, so the umask must have no say. */
export function makeWorldReadable(dir: string): void {
  for (const name of ["", ...readdirSync(dir, { recursive: true, encoding: "utf8" })]) {
    const path = join(dir, name);
    chmodSync(path, statSync(path).isDirectory() ? 0o755 : 0o644);
  }
}
