import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { PROJECT_DIR } from "../../../infra/aws/project-dir.ts";

// biome-ignore lint/suspicious/noExplicitAny: a CloudFormation template has no useful static type
type Json = any;

export type Assembly = Awaited<ReturnType<typeof synthesizeAssembly>>;
export type DeployedFunction = ReturnType<typeof describeFunction>;

/** Runs what `npm run synth` runs, with no credentials, and reads the stack back from its output alone. */
export async function synthesizeAssembly() {
  // Outside the checkout, a bundle cannot lean on the project's node_modules.
  const dir = mkdtempSync(join(tmpdir(), "holofocus-cdk-"));
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(AWS|CDK)_/.test(name)));
  // Under the strictest umask, which the bundles must not inherit.
  const app = [process.execPath, join(PROJECT_DIR, "infra/aws/app.ts")];
  await promisify(execFile)("sh", ["-c", 'umask 077 && exec "$@"', "sh", ...app], {
    env: { ...env, AWS_EC2_METADATA_DISABLED: "true", CDK_OUTDIR: dir },
  });
  const readJson = (name = ""): Json => JSON.parse(readFileSync(join(dir, name), "utf8"));
  const template = readJson(readdirSync(dir).find((name) => name.endsWith(".template.json")));
  const functions = resources(template, "AWS::Lambda::Function")
    .filter(({ Code }) => Code.S3Key)
    .map((properties) => describeFunction(template, dir, properties));
  return { template, functions, readJson, remove: () => rmSync(dir, { recursive: true }) };
}

/** The properties of each resource of a type, with its logical `id`. */
export function resources(template: Json, type: string): Json[] {
  return Object.entries<Json>(template.Resources)
    .filter(([, { Type }]) => Type === type)
    .map(([id, { Properties }]) => ({ id, ...Properties }));
}

/** Writes a reference, or an attribute of a resource, as that resource's logical id. */
export function flatten(value: Json): string {
  if (typeof value === "string") return value;
  if (value["Fn::Join"]) return value["Fn::Join"][1].map(flatten).join(value["Fn::Join"][0]);
  return value.Ref ?? value["Fn::GetAtt"][0];
}

function describeFunction(template: Json, dir: string, properties: Json) {
  const { id, Description, Code, Role, Environment } = properties;
  const [{ NotificationConfiguration }] = resources(template, "Custom::S3BucketNotifications");
  const onEvent = resources(template, "AWS::Lambda::EventInvokeConfig").find((it) => flatten(it.FunctionName) === id);
  return {
    id: id as string,
    name: Description.replace("holofocus ", "") as string,
    properties,
    codeDir: join(dir, `asset.${Code.S3Key.replace(".zip", "")}`),
    environment: Object.fromEntries(Object.entries(Environment.Variables).map(([k, v]) => [k, flatten(v)])),
    notifications: NotificationConfiguration.LambdaFunctionConfigurations.filter(
      (it: Json) => flatten(it.LambdaFunctionArn) === id,
    ) as Json[],
    retries: (onEvent?.MaximumRetryAttempts ?? 2) as number,
    onFailureId: onEvent?.DestinationConfig && flatten(onEvent.DestinationConfig.OnFailure.Destination),
    grants: resources(template, "AWS::IAM::Policy")
      .filter(({ Roles }) => Roles.map(flatten).includes(flatten(Role)))
      .flatMap(({ PolicyDocument }) => PolicyDocument.Statement.flatMap(readGrants)) as Grant[],
  };
}

export type Grant = { action: string; resource: string };

function readGrants({ Effect, Action, Resource, ...rest }: Json): Grant[] {
  if (Effect !== "Allow" || Object.keys(rest).length > 0) throw new Error("These tests understand only plain grants.");
  return [Action].flat().flatMap((action) => [Resource].flat().map((it) => ({ action, resource: flatten(it) })));
}
