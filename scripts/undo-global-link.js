// To build a git URL's package, npm runs `npm install` in a temporary clone. Under `npm install -g` that inner install
// inherits the flag, and puts a link to the clone where the package is about to be unpacked. This puts the folder back.
// package.json bundles one small dependency, because npm then unpacks nothing else there until the build has ended.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: gitUrl } = process.env;

if (gitUrl && prefix && name) {
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  const isLink = lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && existsSync(installed) && realpathSync(installed) === realpathSync(".")) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
