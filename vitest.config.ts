import { availableParallelism } from "node:os";
import { join } from "node:path";

// These suites need more than npm (Chromium, a C++ toolchain, git), so each has a script of its own.
const SEPARATE_SUITES = ["browser", "lambda", "package"];
// Long runs over many seeds or schedules.
const SWEEPS = "test/**/*.sweep.test.ts";
// Node runs the TypeScript itself, and a process keeps its modules and optimised code from one file to the next.
// So a test must put back any global that it changes.
const SHARED_PROCESS = { isolate: false, experimental: { viteModuleRunner: false } };

export default {
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // One more than the cores, because the service's tests spend much of their time waiting.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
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
    projects: [
      {
        extends: true,
        test: {
          ...SHARED_PROCESS,
          name: "default",
          include: ["test/**/*.test.ts"],
          exclude: [...SEPARATE_SUITES.map((name) => `test/${name}/**`), SWEEPS, "**/node_modules/**"],
        },
      },
      { extends: true, test: { ...SHARED_PROCESS, name: "sweep", include: [SWEEPS], testTimeout: 1_200_000 } },
      {
        extends: true,
        test: { ...SHARED_PROCESS, name: "schedules", include: ["test/concurrency/*.schedules.ts"], testTimeout: 0 },
      },
      ...SEPARATE_SUITES.map((name) => ({
        extends: true,
        test: { name, include: [`test/${name}/*.test.ts`], maxWorkers: 1 },
      })),
    ],
  },
};
