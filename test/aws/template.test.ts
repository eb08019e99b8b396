import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { FUNCTIONS } from "../../functions/wiring.ts";
import { type DeployedFunction, flatten, resources, synthesizeAssembly } from "./cloud/assembly.ts";

const { Template } = createRequire(new URL("../../infra/aws/", import.meta.url))("aws-cdk-lib/assertions");
const assembly = await synthesizeAssembly();
const { template, functions } = assembly;
const all = (type: string) => resources(template, `AWS::${type}`);
const [bucket] = all("S3::Bucket");
afterAll(assembly.remove);

const triggerPrefixes = ({ notifications }: DeployedFunction): string[] =>
  notifications.map(({ Filter }) => Filter.Key.FilterRules.find(({ Name }) => Name === "prefix").Value);
const writePrefixes = ({ grants }: DeployedFunction) =>
  grants
    .filter(({ action }) => action === "s3:PutObject")
    .map(({ resource }) => resource.slice(bucket.id.length + 1, -1));
const overlap = (a: string, b: string) => a.startsWith(b) || b.startsWith(a);

test("synthesis looks nothing up, and no resources depend on each other in a cycle", () => {
  expect(assembly.readJson("manifest.json").missing).toBeUndefined();
  expect(() => Template.fromJSON(template)).not.toThrow();
});

test("the bucket is private, encrypted, reached only by TLS, and kept when the stack goes", () => {
  expect(template.Resources[bucket.id]).toMatchObject({ DeletionPolicy: "Retain", UpdateReplacePolicy: "Retain" });
  expect(Object.values(bucket.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
  expect(JSON.stringify(bucket.BucketEncryption)).toContain("AES256");
  expect(JSON.stringify(bucket.LifecycleConfiguration)).not.toContain("Expiration");
  expect(all("S3::BucketPolicy")[0].PolicyDocument.Statement).toMatchObject([
    { Effect: "Deny", Action: "s3:*", Condition: { Bool: { "aws:SecureTransport": "false" } } },
  ]);
});

test("only the dashboard's origin may post forms to the bucket", () => {
  const origin = { "Fn::GetAtt": [all("ApiGatewayV2::Api")[0].id, "ApiEndpoint"] };
  expect(bucket.CorsConfiguration.CorsRules).toMatchObject([{ AllowedMethods: ["POST"], AllowedOrigins: [origin] }]);
});

test("each function of the wiring is one Lambda on Node 24 that a new account's quotas allow", () => {
  expect(functions.map(({ name }) => name)).toEqual(FUNCTIONS.map(({ name }) => name));
  for (const { properties } of functions) {
    expect(properties).toMatchObject({ Runtime: "nodejs24.x", LoggingConfig: { LogFormat: "JSON" } });
    expect(properties.ReservedConcurrentExecutions).toBeUndefined();
    expect(properties.MemorySize).toBeLessThanOrEqual(3008);
  }
});

test("no two triggers overlap, and each takes every kind of upload", () => {
  const prefixes = functions.flatMap(triggerPrefixes);
  expect(prefixes).toContain("uploads/");
  expect(prefixes.filter((a, i) => prefixes.some((b, j) => i !== j && overlap(a, b)))).toEqual([]);
  for (const { Events } of functions.flatMap((it) => it.notifications)) expect(Events).toEqual(["s3:ObjectCreated:*"]);
});

test("no function may write anything that leads back to itself", () => {
  const next = (from: DeployedFunction) =>
    functions.filter((to) => triggerPrefixes(to).some((a) => writePrefixes(from).some((b) => overlap(a, b))));
  const reached = (from: DeployedFunction) => {
    const found = new Set(next(from));
    for (const step of found) for (const further of next(step)) found.add(further);
    return [...found].map(({ name }) => name);
  };
  expect(reached(functions[0]).sort()).toEqual(["combine", "extract", "ingest", "reduce-window"]);
  for (const from of functions) expect(reached(from)).not.toContain(from.name);
});

test("an event that keeps failing goes to record-failure", () => {
  const destination = functions.find(({ name }) => name === "record-failure")?.id;
  for (const source of functions.filter(({ notifications }) => notifications.length > 0)) {
    expect(source).toMatchObject({ retries: 2, onFailureId: destination });
    expect(source.grants).toContainEqual({ action: "lambda:InvokeFunction", resource: destination });
  }
});

test("the sweep is scheduled", () => {
  const [{ ScheduleExpression, Targets }] = all("Events::Rule");
  expect(ScheduleExpression).toMatch(/^rate\(\d+ minutes?\)$/);
  expect(flatten(Targets[0].Arn)).toBe(functions.find(({ name }) => name === "sweep")?.id);
});

test("each function has a role of its own, with no wildcard action and nothing outside the stack", () => {
  const roleIds = functions.map(({ properties }) => flatten(properties.Role));
  expect(new Set(roleIds).size).toBe(functions.length);
  for (const id of roleIds)
    expect(Object.keys(template.Resources[id].Properties)).toEqual(["AssumeRolePolicyDocument"]);
  for (const { action, resource } of functions.flatMap(({ grants }) => grants)) {
    expect(action).not.toContain("*");
    expect(template.Resources).toHaveProperty(resource.split(/[/:]/)[0]);
    expect(resource).not.toBe(`${bucket.id}/*`);
  }
});

test("the keys are generated by the deployment, and only the api function can read them", () => {
  const secrets = all("SecretsManager::Secret");
  expect(secrets).toHaveLength(2);
  for (const { id, SecretString, GenerateSecretString } of secrets) {
    expect(SecretString).toBeUndefined();
    expect(GenerateSecretString.PasswordLength).toBeGreaterThanOrEqual(32);
    const readers = functions.filter(({ grants }) => grants.some(({ resource }) => resource === id));
    expect(readers.map(({ name }) => name)).toEqual(["api"]);
  }
  // This is how a secret's value would get into an environment variable or an output.
  expect(JSON.stringify(template)).not.toContain("{{resolve:");
});

test("the endpoint is throttled, outlasts its function, and logs no header", () => {
  const [stage] = all("ApiGatewayV2::Stage");
  expect(stage.StageName).toBe("$default");
  expect(stage.DefaultRouteSettings.ThrottlingRateLimit).toBeGreaterThan(0);
  expect(stage.DefaultRouteSettings.ThrottlingBurstLimit).toBeGreaterThan(0);
  expect(stage.AccessLogSettings.Format).not.toMatch(/header|authoriz/i);
  expect(functions.find(({ name }) => name === "api")?.properties.Timeout).toBeLessThan(30);
});

test("every Lambda, CDK's own too, logs to a group that expires", () => {
  for (const { LoggingConfig } of all("Lambda::Function")) {
    expect(template.Resources[flatten(LoggingConfig.LogGroup)].Properties.RetentionInDays).toBeGreaterThan(0);
  }
});

test("an error logged by any function raises an alarm, which CloudWatch is able to publish", () => {
  const filters = all("Logs::MetricFilter");
  const logGroups = functions.map(({ properties }) => properties.LoggingConfig.LogGroup);
  expect(filters.map(({ LogGroupName }) => LogGroupName)).toEqual(logGroups);
  const { MetricName, MetricNamespace } = filters[0].MetricTransformations[0];
  const alarms = all("CloudWatch::Alarm");
  expect(alarms).toContainEqual(expect.objectContaining({ MetricName, Namespace: MetricNamespace, Threshold: 1 }));
  const [topic] = all("SNS::Topic");
  for (const { AlarmActions } of alarms) expect(AlarmActions).toEqual([{ Ref: topic.id }]);
  expect(topic.KmsMasterKeyId).toBeUndefined();
  expect(all("SNS::TopicPolicy")[0].PolicyDocument.Statement).toContainEqual(
    expect.objectContaining({ Effect: "Allow", Principal: { Service: "cloudwatch.amazonaws.com" } }),
  );
});

test("everyone can read every file of every bundle, although they were made under umask 077", () => {
  const paths = functions.flatMap(({ codeDir }) =>
    ["", ...readdirSync(codeDir, { recursive: true, encoding: "utf8" })].map((name) => join(codeDir, name)),
  );
  const modeFor = (path: string) => (statSync(path).isDirectory() ? 0o755 : 0o644);
  expect(paths.length).toBeGreaterThan(2 * functions.length);
  expect(paths.filter((path) => (statSync(path).mode & 0o777) !== modeFor(path))).toEqual([]);
});

test("only the function that draws holds sharp, the font and the dashboard", () => {
  for (const { name, codeDir } of functions) {
    const draws = name === "api";
    expect(/["']sharp["']/.test(readFileSync(join(codeDir, "index.mjs"), "utf8")), name).toBe(draws);
    for (const path of ["node_modules/sharp", "node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf", "public"]) {
      expect(existsSync(join(codeDir, path)), `${name}/${path}`).toBe(draws);
    }
  }
});
