import { createdKeys } from "../../../functions/shared/events/s3-event.ts";
import { parseAntennaKey } from "../../../functions/shared/runs/keys.ts";
import { type Assembly, type DeployedFunction, type Grant, resources } from "./assembly.ts";
import { type Emulator, OPERATOR, startEmulator } from "./emulator.ts";
import { startGateway } from "./gateway.ts";
import { relayNotifications } from "./notifications.ts";
import type { S3Call } from "./s3-call.ts";

export const KEYS = { key: "the-key-for-every-route", readKey: "the-key-that-only-reads" };

export interface Runtime {
  invoke(event: unknown): Promise<unknown>;
  close?(): void;
}

export type Cloud = Awaited<ReturnType<typeof startCloud>>;

/** The stack on loopback. Triggers, retries, failure destinations and permissions all come from the template. */
export async function startCloud(
  { template, functions }: Assembly,
  startRuntime: (deployed: DeployedFunction, emulator: Emulator) => Promise<Runtime>,
) {
  const [{ id: bucketId }] = resources(template, "AWS::S3::Bucket");
  const calls: S3Call[] = [];
  const denied: string[] = [];
  const usedGrants = new Set<Grant>();
  const emulator = await startEmulator((call) => {
    if (call.caller === OPERATOR) return true;
    calls.push(call);
    return call.needs.every(({ action, key }) => {
      const resource = key === undefined ? bucketId : `${bucketId}/${key}`;
      const grant = functions.find(({ name }) => name === call.caller)?.grants.find(covers(action, resource));
      if (grant) usedGrants.add(grant);
      else denied.push(`${call.caller} ${action} ${key ?? ""}`);
      return grant;
    });
  });

  const runtimes = new Map<string, Runtime>();
  for (const deployed of functions) runtimes.set(deployed.name, await startRuntime(deployed, emulator));
  /** Functions named here time out, as far as the rest of the stack can tell. "combine 4" does so for antenna 4 alone. */
  const timingOut = new Set<string>();
  /** Every error that a function threw. */
  const thrown: string[] = [];

  async function invoke(name: string, event: unknown) {
    const antenna = name === "combine" && parseAntennaKey(createdKeys(event)[0])?.antenna;
    if (timingOut.has(name) || timingOut.has(`${name} ${antenna}`)) {
      throw Object.assign(new Error("Task timed out after 120.00 seconds"), { name: "Sandbox.Timedout" });
    }
    return (runtimes.get(name) as Runtime).invoke(event).catch((error) => {
      thrown.push(`${name}: ${error}`);
      throw error;
    });
  }

  async function invokeAsync(name: string, event: unknown, attempt = 1): Promise<void> {
    const { retries, onFailureId, id } = functions.find((it) => it.name === name) as DeployedFunction;
    try {
      await invoke(name, event);
    } catch (error) {
      if (attempt <= retries) return invokeAsync(name, event, attempt + 1);
      const destination = functions.find((it) => it.id === onFailureId);
      if (destination) await invokeAsync(destination.name, failureRecord(id, event, error as Error, attempt));
    }
  }

  const notifications = await relayNotifications(emulator, functions, invokeAsync);
  const gateway = await startGateway((event) => invoke("api", event));
  return {
    ...{ emulator, calls, denied, usedGrants, timingOut, thrown },
    url: gateway.url,
    idle: notifications.idle,
    request: (path: string, init: RequestInit = {}) =>
      fetch(gateway.url + path, { ...init, headers: { authorization: `Bearer ${KEYS.key}`, ...init.headers } }),
    async sweep() {
      await invokeAsync("sweep", { source: "aws.events", "detail-type": "Scheduled Event", detail: {} });
      await notifications.idle();
    },
    async close() {
      await notifications.close();
      gateway.close();
      for (const runtime of runtimes.values()) runtime.close?.();
      await emulator.close();
    },
  };
}

function covers(action: string, resource: string) {
  return (grant: Grant) =>
    grant.action === action &&
    (grant.resource.endsWith("*") ? resource.startsWith(grant.resource.slice(0, -1)) : resource === grant.resource);
}

/** What Lambda sends to a failure destination. */
function failureRecord(functionId: string, requestPayload: unknown, error: Error, approximateInvokeCount: number) {
  const functionArn = `arn:aws:lambda:us-east-1:000000000000:function:${functionId}:$LATEST`;
  return {
    version: "1.0",
    timestamp: new Date().toISOString(),
    requestContext: { requestId: "request", functionArn, condition: "RetriesExhausted", approximateInvokeCount },
    requestPayload,
    responseContext: { statusCode: 200, executedVersion: "$LATEST", functionError: "Unhandled" },
    responsePayload: { errorType: error.name, errorMessage: error.message },
  };
}
