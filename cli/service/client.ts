import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../core/input-error.ts";
import type { Progress } from "../print/progress.ts";

export interface Body {
  bytes: Uint8Array;
  contentType: string;
}

export function jsonBody(value: unknown): Body {
  return { bytes: Buffer.from(JSON.stringify(value)), contentType: "application/json" };
}

/** Parameters that are undefined are left out. */
export function withQuery(path: string, parameters: Record<string, string | number | undefined>): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  const query = given.map(([name, value]) => `${name}=${encodeURIComponent(`${value}`)}`).join("&");
  return query ? `${path}?${query}` : path;
}

/** An answer that was not a success. */
export class RefusedError extends InputError {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

const ATTEMPTS = 8;
const CHUNK_BYTES = 64 * 1024;
/** A request that neither sends nor hears anything for this long is given up. */
const STALL_MS = 120_000;

/** The reason in a problem+json answer, or in S3's XML. */
async function refusal(response: Response, url: string): Promise<RefusedError> {
  const text = await response.text();
  const isProblem = response.headers.get("content-type")?.includes("problem+json");
  const detail = isProblem ? JSON.parse(text).detail : /<Message>([^<]*)/.exec(text)?.[1];
  const hint = response.status === 401 ? " Give the key with --key or HOLOFOCUS_KEY." : "";
  const cause = detail ?? `${response.statusText}. Is --url the address of a holofocus service?`;
  return new RefusedError(response.status, `${new URL(url).origin} answered ${response.status}: ${cause}${hint}`);
}

async function* reported({ bytes }: Body, onSent: (fraction: number) => void): AsyncIterable<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    yield bytes.subarray(at, at + CHUNK_BYTES);
    onSent(Math.min(1, (at + CHUNK_BYTES) / bytes.length));
  }
}

/** Talks to one service. Its key is sent to that service alone. */
export class Client {
  readonly url: string;
  readonly progress: Progress;
  private readonly key?: string;

  constructor(url: string, key: string | undefined, progress: Progress) {
    if (key !== undefined && !/^[ -~]*$/.test(key.trim())) throw new InputError("The key must be plain ASCII.");
    this.url = url;
    this.key = key?.trim();
    this.progress = progress;
  }

  async call<T>(method: "GET" | "POST" | "PUT" | "DELETE", path: string, body?: Body): Promise<T> {
    const headers: Record<string, string> = this.key ? { authorization: `Bearer ${this.key}` } : {};
    const response = await this.send(method, `${this.url}${path}`, body, headers);
    if (response.status === 204) return undefined as T;
    return (await response.json().catch(() => {
      throw new InputError(`${this.url} did not answer with JSON. Is it the address of a holofocus service?`);
    })) as T;
  }

  /** A busy service is asked again. So is one that cannot be reached, unless that could post a run twice. */
  async send(method: string, url: string, body?: Body, headers: Record<string, string> = {}): Promise<Response> {
    for (let attempt = 1; ; attempt++) {
      const mayRepeat = attempt < ATTEMPTS;
      const response = await this.fetchOnce(method, url, body, headers).catch((error: Error) => {
        if (method === "GET" && mayRepeat) return undefined;
        const { message, code } = (error.cause ?? error) as NodeJS.ErrnoException;
        throw new InputError(`Could not reach ${new URL(url).origin}: ${message || code}`);
      });
      if (response?.ok) return response;
      const passing = !response || [429, 503].includes(response.status) || (method === "GET" && response.status >= 500);
      if (response && !(passing && mayRepeat)) throw await refusal(response, url);
      await response?.body?.cancel();
      const seconds = Math.min(Number(response?.headers.get("retry-after")) || attempt, 60);
      this.progress.show(`The service is busy or away. Trying again in ${seconds} s`);
      await sleep(1000 * seconds);
    }
  }

  private fetchOnce(method: string, url: string, body: Body | undefined, headers: object): Promise<Response> {
    const controller = new AbortController();
    const timer = setTimeout(() => controller.abort(new Error("it does not answer")), STALL_MS);
    const onSent = (fraction: number): void => {
      timer.refresh();
      this.progress.show(`Sending (${Math.floor(100 * fraction)} %)`, { routine: true });
    };
    // S3 refuses a body whose length is not stated.
    const described = body && { "content-type": body.contentType, "content-length": String(body.bytes.length) };
    const init = { method, headers: { ...headers, ...described }, redirect: "manual", signal: controller.signal };
    const streamed = body && { body: reported(body, onSent), duplex: "half" };
    return fetch(url, { ...init, ...streamed } as RequestInit).finally(() => clearTimeout(timer));
  }
}
