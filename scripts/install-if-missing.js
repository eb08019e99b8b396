// Usage: node scripts/install-if-missing.js [FOLDER...]
// Lets `npm start`, `npm test` and the like be the first command on a fresh clone, or after a pull.
// Plain JavaScript, because it runs before anything that could run TypeScript is installed.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PROJECT_DIR = fileURLToPath(new URL("../", import.meta.url));

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** Where the code in `folder` finds a package's file: among its own packages, or else among the project's. */
export function findInstalled(folder, file) {
  return (
    [folder, "."]
      .map((each) => join(PROJECT_DIR, each, "node_modules"))
      // npm writes .package-lock.json last, so an interrupted install lacks it.
      .filter((modules) => existsSync(join(modules, ".package-lock.json")))
      .map((modules) => join(modules, file))
      .find(existsSync)
  );
}

function matchesLockFile(folder) {
  const { packages } = readJson(join(PROJECT_DIR, folder, "package-lock.json"));
  return Object.keys({ ...packages[""].dependencies, ...packages[""].devDependencies }).every((name) => {
    const manifest = findInstalled(folder, `${name}/package.json`);
    return manifest && readJson(manifest).version === packages[`node_modules/${name}`].version;
  });
}

/** Installs the packages of the package.json in `folder`, which is relative to the project. */
export function installIfMissing(folder) {
  // Linked packages belong to another checkout, whose folder `npm ci` would empty.
  const linked = lstatSync(join(PROJECT_DIR, "node_modules"), { throwIfNoEntry: false })?.isSymbolicLink();
  if (linked || matchesLockFile(folder)) return;
  console.error(`Installing the packages of ${join(folder, "package.json")}…`);
  // The test tools ask for a newer Node than the user may have, and bring it with them: npm's warning would mislead.
  const quiet = folder === "test" ? ["--loglevel=error"] : [];
  const { status } = spawnSync("npm", ["ci", "--prefix", ".", "--global=false", "--include=dev", ...quiet], {
    cwd: join(PROJECT_DIR, folder),
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  for (const folder of [".", ...process.argv.slice(2)]) installIfMissing(folder);
}
