import { execSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import pLimit from "p-limit";
import type { DeployedFunction } from "../aws/cloud/assembly.ts";
import type { Emulator } from "../aws/cloud/emulator.ts";
import { listen } from "../aws/cloud/gateway.ts";
import { KEYS, type Runtime } from "../aws/cloud/start-cloud.ts";

const CLIENT_DIR = join(import.meta.dirname, "node_modules/aws-lambda-ric");

/** What Lambda would have logged and billed. */
export interface Observed {
  logLines: string[];
  invocations: { name: string; durationMs: number }[];
}

/** Compiles the runtime client, unless that has been done. It needs cmake, g++, make, python3 and xz. */
export function installRuntimeClient() {
  if (existsSync(join(CLIENT_DIR, "rapid-client.node"))) return;
  execSync("npm ci --prefix . --loglevel=error", { cwd: import.meta.dirname, stdio: ["ignore", "ignore", "inherit"] });
}

/** Runs each function's bundle in a process of its own under aws-lambda-ric, and plays Lambda's side of its API. */
export function underRuntimeClient(observed: Observed) {
  return async (deployed: DeployedFunction, emulator: Emulator): Promise<Runtime> => {
    let polling = Promise.withResolvers<ServerResponse>();
    let outcome = Promise.withResolvers<unknown>();
    const api = await listen(async (request, response) => {
      if (request.url?.endsWith("/invocation/next")) return polling.resolve(response);
      const body = JSON.parse(await text(request));
      if (request.headers["x-amz-target"]) return response.end(JSON.stringify(secretValue(deployed, body.SecretId)));
      response.writeHead(202).end();
      if (request.url?.endsWith("/response")) outcome.resolve(body);
      else outcome.reject(Object.assign(new Error(body.errorMessage), { name: body.errorType }));
    });

    const child = spawn(process.execPath, [join(CLIENT_DIR, "index.mjs")], {
      cwd: deployed.codeDir,
      env: environment(deployed, emulator, api.host),
    });
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on("line", (line) => observed.logLines.push(line));
    }
    const exited = new Promise<never>((_, reject) => {
      child.on("close", (code, signal) => {
        reject(new Error(`Exited with ${signal ?? code}:\n${observed.logLines.slice(-20).join("\n")}`));
      });
    });
    await Promise.race([polling.promise, outcome.promise, exited]);

    async function invoke(event: unknown) {
      const response = await Promise.race([polling.promise, exited]);
      polling = Promise.withResolvers();
      outcome = Promise.withResolvers();
      const startMs = performance.now();
      response.writeHead(200, {
        // The client's native code crashes on an invocation that has no content type.
        "content-type": "application/json",
        "lambda-runtime-aws-request-id": randomUUID(),
        "lambda-runtime-invoked-function-arn": `arn:aws:lambda:us-east-1:000000000000:function:${deployed.id}`,
        "lambda-runtime-deadline-ms": Date.now() + deployed.properties.Timeout * 1000,
      });
      response.end(JSON.stringify(event));
      try {
        return await Promise.race([outcome.promise, exited]);
      } finally {
        observed.invocations.push({ name: deployed.name, durationMs: performance.now() - startMs });
      }
    }
    const oneAtATime = pLimit(1);
    return {
      invoke: (event) => oneAtATime(invoke, event),
      close() {
        child.kill();
        api.close();
      },
    };
  };
}

/** The same server answers for Secrets Manager. */
function secretValue({ environment, grants }: DeployedFunction, id: string) {
  const granted = grants.some(({ action, resource }) => action === "secretsmanager:GetSecretValue" && resource === id);
  const secrets = { [environment.HOLOFOCUS_KEY_ARN]: KEYS.key, [environment.HOLOFOCUS_READ_KEY_ARN]: KEYS.readKey };
  return { SecretString: granted ? secrets[id] : undefined };
}

/** The template's variables and Lambda's own. Nothing of this process's environment gets through. */
function environment({ name, properties, codeDir, environment }: DeployedFunction, emulator: Emulator, api: string) {
  return {
    ...environment,
    HOLOFOCUS_BUCKET: emulator.bucket,
    _HANDLER: properties.Handler,
    LAMBDA_TASK_ROOT: codeDir,
    AWS_LAMBDA_RUNTIME_API: api,
    AWS_LAMBDA_FUNCTION_NAME: name,
    AWS_LAMBDA_FUNCTION_VERSION: "$LATEST",
    AWS_LAMBDA_FUNCTION_MEMORY_SIZE: String(properties.MemorySize),
    AWS_LAMBDA_LOG_FORMAT: properties.LoggingConfig.LogFormat,
    AWS_LAMBDA_LOG_GROUP_NAME: name,
    AWS_LAMBDA_LOG_STREAM_NAME: name,
    AWS_REGION: "us-east-1",
    AWS_ACCESS_KEY_ID: name,
    AWS_SECRET_ACCESS_KEY: "test",
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_ENDPOINT_URL: emulator.endpoint,
    AWS_ENDPOINT_URL_SECRETS_MANAGER: `http://${api}`,
    // Lambda has no fonts.
    FONTCONFIG_FILE: join(import.meta.dirname, "no-fonts.conf"),
  };
}
