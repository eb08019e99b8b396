// These suites need more than npm (Chromium, a C++ toolchain, git), so each has a script of its own.
const SEPARATE_SUITES = ["browser", "lambda", "package"];
// Long runs over many seeds or schedules.
const SWEEPS = "test/**/*.sweep.test.ts";

export default {
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    env: {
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
          name: "default",
          include: ["test/**/*.test.ts"],
          exclude: [...SEPARATE_SUITES.map((name) => `test/${name}/**`), SWEEPS, "**/node_modules/**"],
        },
      },
      { extends: true, test: { name: "sweep", include: [SWEEPS], testTimeout: 1_200_000 } },
      { extends: true, test: { name: "schedules", include: ["test/concurrency/*.schedules.ts"], testTimeout: 0 } },
      ...SEPARATE_SUITES.map((name) => ({
        extends: true,
        test: { name, include: [`test/${name}/*.test.ts`] },
      })),
    ],
  },
};
