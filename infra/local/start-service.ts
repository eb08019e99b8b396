import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { createAdaptorServer } from "@hono/node-server";
import { Hono } from "hono";
import { LIMITS } from "../../core/formats/limits.ts";
import { InputError } from "../../core/input-error.ts";
import { isLoopback } from "../../functions/api/access.ts";
import { createApp } from "../../functions/api/app.ts";
import type { ApiDependencies } from "../../functions/api/dependencies.ts";
import { answerErrors } from "../../functions/api/problem.ts";
import { createLog } from "./create-log.ts";
import { openDataFolder, type Storage } from "./data-folder.ts";
import { createDrawingThread } from "./drawing-thread.ts";
import { type PipelineOptions, startPipeline } from "./start-pipeline.ts";
import { createUploadForms, FORM_PATH } from "./upload-form.ts";

export interface ServiceOptions extends PipelineOptions {
  host: string;
  /** 0 takes any free port. */
  port: number;
  /** Not used when `s3` is given. */
  dataDir: string;
  s3?: { bucket: string; endpoint?: string; region?: string };
  key?: string;
  readKey?: string;
}

export interface Service {
  url: string;
  /** Stops at once. Whatever was under way is finished after the next start. */
  close(): Promise<void>;
}

const PLATFORM = { requestBytes: LIMITS.uploadBytes, responseBytes: Infinity, waitSeconds: 600 };
const UPLOAD_TIMEOUT_MS = 60 * 60_000;

/** The whole service in one process: the API, and the other functions in a pool of threads. */
export async function startService(options: ServiceOptions): Promise<Service> {
  const { host, port } = options;
  const accessKeys = chooseAccess(options);
  const server = createAdaptorServer({
    fetch: async (request) => (await started).app.fetch(request),
    serverOptions: { requestTimeout: UPLOAD_TIMEOUT_MS },
    // Its faster Request and Response would replace the globals of whatever program starts the service.
    overrideGlobalObjects: false,
  }) as Server;
  const closeServer = (): Promise<unknown> => {
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    return closed;
  };

  await once(server.listen(port, host), "listening");
  const started = startFunctions(options, accessKeys);
  const functions = await started.catch(async (error) => {
    await closeServer();
    throw error;
  });
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    close: async () => void (await Promise.all([closeServer(), functions.close()])),
  };
}

async function startFunctions(
  options: ServiceOptions,
  accessKeys: ApiDependencies["accessKeys"],
): Promise<{ app: Hono; close(): Promise<unknown> }> {
  const storage = await openStorage(options);
  const pipeline = await startPipeline(storage.store, options).catch(async (error) => {
    await storage.close();
    throw error;
  });
  const { store, written } = pipeline;
  const drawing = createDrawingThread(store);
  const forms = createUploadForms(store);
  const log = createLog("api", options.logLevel);
  const local = { platform: PLATFORM, signUpload: forms.sign, uploadOrigins: [], draw: drawing.draw };
  const api = createApp({ store, written, log, accessKeys, health: storage.health, ...local });
  const app = new Hono()
    .post(FORM_PATH, (c) => forms.receive(c.req.raw))
    .all("*", (c) => api.fetch(c.req.raw))
    .onError(answerErrors(log));
  return { app, close: () => Promise.all([pipeline.close(), drawing.close()]).then(storage.close) };
}

function chooseAccess({ host, key, readKey }: ServiceOptions): ApiDependencies["accessKeys"] {
  if (key && key === readKey) throw new InputError("The read-only key must differ from the full key.");
  if (key) return async () => ({ key, readKey });
  if (readKey) throw new InputError("A read-only key needs a full key beside it. Set HOLOFOCUS_KEY too.");
  if (isLoopback(host)) return "loopback";
  throw new InputError(
    `Other machines could reach ${host || "every address"}, so serving there needs a key. Set HOLOFOCUS_KEY, or serve on 127.0.0.1.`,
  );
}

async function openStorage({ dataDir, s3, logLevel }: ServiceOptions): Promise<Storage> {
  if (s3) {
    // The SDK takes a while to load, and most services never need it.
    const { createS3Client } = await import("../../functions/shared/store/s3-client.ts");
    const { createS3Store } = await import("../../functions/shared/store/s3-store.ts");
    return { store: createS3Store({ client: createS3Client(s3), bucket: s3.bucket }), close: async () => {} };
  }
  return openDataFolder(dataDir, createLog("runtime", logLevel));
}
