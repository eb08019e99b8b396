import type { MessagePort } from "node:worker_threads";
import type { Store, StoredObject } from "../../functions/shared/store/store.ts";

// Workers reach the store through the main thread. It alone then sees every write and can raise its event, and a
// worker that is killed leaves no lock behind.

const MIN_MOVED_BYTES = 1024 * 1024;

interface Call {
  id: number;
  method: keyof Store;
  args: unknown[];
}

interface Reply {
  id: number;
  value?: unknown;
  error?: Error;
}

/** The worker gets only an error's message, so `onError` is given the error itself. */
export function serveStore(store: Store, port: MessagePort, onError: (error: unknown) => void): void {
  port.on("message", async ({ id, method, args }: Call) => {
    try {
      const value = await (store[method] as (...args: unknown[]) => Promise<unknown>)(...args);
      port.postMessage({ id, value } satisfies Reply, movable(value));
    } catch (error) {
      onError(error);
      port.postMessage({ id, error: new Error((error as Error).message) } satisfies Reply);
    }
  });
}

/** A scan can be hundreds of megabytes, so its buffer is moved and not copied. Small ones share a buffer of Node's. */
function movable(value: unknown): ArrayBuffer[] {
  const bytes = (value as StoredObject | undefined)?.bytes;
  const whole = bytes && bytes.length >= MIN_MOVED_BYTES && bytes.length === bytes.buffer.byteLength;
  return whole ? [bytes.buffer as ArrayBuffer] : [];
}

export function connectStore(port: MessagePort): Store {
  const waiting = new Map<number, (reply: Reply) => void>();
  let nextId = 0;
  port.on("message", (reply: Reply) => {
    waiting.get(reply.id)?.(reply);
    waiting.delete(reply.id);
  });
  const call = <T>(method: keyof Store, args: unknown[], transfer: ArrayBuffer[] = []): Promise<T> =>
    new Promise((resolve, reject) => {
      const id = nextId++;
      waiting.set(id, ({ value, error }) => (error ? reject(error) : resolve(value as T)));
      port.postMessage({ id, method, args } satisfies Call, transfer);
    });

  return {
    get: (key, range) => call("get", [key, range]),
    put: (key, bytes, condition) => {
      // Copied here and then moved, so the main thread copies nothing, and a small view does not send a large buffer.
      const own = new Uint8Array(bytes);
      return call("put", [key, own, condition], [own.buffer]);
    },
    list: (prefix, page) => call("list", [prefix, page]),
    delete: (keys) => call("delete", [keys]),
  };
}
