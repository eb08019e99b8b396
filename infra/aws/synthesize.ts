import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { App, Validations } from "aws-cdk-lib";
import { AwsSolutionsChecks } from "cdk-nag";
import { buildBundles } from "./bundles/build-bundles.ts";
import { makeWorldReadable } from "./bundles/world-readable.ts";
import type { Settings } from "./settings.ts";
import { HolofocusStack } from "./stack/holofocus-stack.ts";

/** Writes the template and the functions' bundles to `outDir`. A cdk-nag finding with no stated reason fails it. */
export async function synthesize(settings: Settings, outDir: string): Promise<void> {
  const bundlesDir = mkdtempSync(join(tmpdir(), "holofocus-bundles-"));
  try {
    await buildBundles(bundlesDir, settings.architecture);
    const app = new App({ outdir: outDir, analyticsReporting: false });
    new HolofocusStack(app, settings, bundlesDir);
    Validations.of(app).addPlugins(new AwsSolutionsChecks(app, { writeSuppressionsToCloudFormation: true }));
    app.synth();
    // The CDK has copied the bundles here, into folders that it made under the umask.
    for (const name of readdirSync(outDir)) if (name.startsWith("asset.")) makeWorldReadable(join(outDir, name));
  } finally {
    rmSync(bundlesDir, { recursive: true });
  }
}
