import { existsSync, globSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";

// These suites need more than npm (Chromium, a C++ toolchain, git, Python), so each has a script of its own.
const SEPARATE_SUITES = ["browser", "lambda", "package", "casacore"];

const all = globSync("test/**/*.test.ts", { cwd: import.meta.dirname, exclude: ["**/node_modules"] });
const sweeps = all.filter((path) => path.endsWith(".sweep.test.ts"));
const quick = all.filter((path) => !sweeps.includes(path) && !SEPARATE_SUITES.includes(path.split("/")[1]));

/** Whether the file, or a helper beside it that it imports, calls vi.mock. */
function mocksModules(path: string): boolean {
  const file = join(import.meta.dirname, path);
  // A broken import should fail its own test, and not this file.
  const source = existsSync(file) ? readFileSync(file, "utf8") : "";
  const helpers = [...source.matchAll(/^import .*"(\.\/.+\.ts)";$/gm)].map(([, name]) => join(dirname(path), name));
  return source.includes("vi.mock(") || helpers.some(mocksModules);
}

const SHARED = {
  testTimeout: 120_000,
  hookTimeout: 300_000,
  env: {
    // Spares each process and thread the stripping of types.
    NODE_COMPILE_CACHE: join(import.meta.dirname, "node_modules/.cache/node"),
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_ACCESS_KEY_ID: "test",
    AWS_SECRET_ACCESS_KEY: "test",
    AWS_REGION: "us-east-1",
    CDK_DISABLE_CLI_TELEMETRY: "true",
    REDOCLY_TELEMETRY: "off",
    REDOCLY_SUPPRESS_UPDATE_NOTICE: "true",
    POWERTOOLS_LOG_LEVEL: "SILENT",
  },
};

const project = (name: string, include: string[], options: object = {}): object => ({
  test: { ...SHARED, name, include, ...options },
});

/** Node runs the TypeScript itself, which loads and runs faster than Vite's transformed modules. */
const NATIVE = { experimental: { viteModuleRunner: false } };

export default {
  test: {
    // One more than the cores, because the service's tests spend much of their time waiting.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    projects: [
      // A process keeps its modules and optimised code from file to file, so a test must put back any global that it
      // changes. A mocked module cannot be put back, so files that mock one get a process each.
      project(
        "default",
        quick.filter((path) => !mocksModules(path)),
        { ...NATIVE, isolate: false },
      ),
      project("mocking", quick.filter(mocksModules)),
      project("sweep", sweeps, { testTimeout: 1_200_000 }),
      project("schedules", ["test/concurrency/*.schedules.ts"], { testTimeout: 0 }),
      ...SEPARATE_SUITES.map((name) => project(name, [`test/${name}/*.test.ts`])),
    ],
  },
};
