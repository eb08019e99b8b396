import { resolve } from "node:path";
import { InputError } from "../../core/input-error.ts";
import { startService } from "../../infra/local/start-service.ts";
import { print } from "../print/terminal.ts";

const LOG_LEVELS = { silent: "SILENT", warn: "WARN", info: "INFO" } as const;

interface ServeFlags {
  port: number;
  host: string;
  data: string;
  key?: string;
  readKey?: string;
  s3Bucket?: string;
  s3Endpoint?: string;
  s3Region?: string;
  workers?: number;
  quietSeconds?: number;
  logLevel?: keyof typeof LOG_LEVELS;
}

/** Under npm one Ctrl-C arrives twice, from the terminal and from npm. */
function closeOnSignal(close: () => Promise<void>): void {
  let closing = false;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      if (!closing) void close().then(() => process.exit(0));
      closing = true;
    });
  }
}

function explained(error: NodeJS.ErrnoException, { port, s3Bucket }: ServeFlags): Error {
  if (error.code === "EADDRINUSE") return new InputError(`Port ${port} is in use. Choose another with PORT or --port.`);
  if (!s3Bucket || error instanceof InputError || error.syscall === "listen") return error;
  return new InputError(`The bucket ${s3Bucket} cannot be used: ${error.message || error.code}`);
}

export async function serve(flags: ServeFlags): Promise<void> {
  const { data, s3Bucket: bucket, s3Endpoint: endpoint, s3Region: region, logLevel, ...rest } = flags;
  if (endpoint && !bucket) throw new InputError("--s3-endpoint needs --s3-bucket as well.");
  const dataDir = resolve(data);
  const s3 = bucket ? { bucket, endpoint, region } : undefined;
  const service = await startService({ ...rest, dataDir, s3, logLevel: logLevel && LOG_LEVELS[logLevel] }).catch(
    (error: NodeJS.ErrnoException) => {
      throw explained(error, flags);
    },
  );
  closeOnSignal(service.close);
  const authorization = flags.key ? ' -H "Authorization: Bearer $HOLOFOCUS_KEY"' : "";
  print([
    `holofocus is serving at ${service.url}`,
    `Runs are kept in ${s3 ? `the bucket ${s3.bucket}` : dataDir}`,
    `To post one: curl${authorization} --data-binary @run.tar.gz "${service.url}/v1/runs?wait=25"`,
  ]);
}
