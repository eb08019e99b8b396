import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../core/input-error.ts";
import { TryAgainError } from "../exit-codes.ts";
import type { Progress } from "../print/progress.ts";

export interface Body {
  bytes: Uint8Array;
  contentType: string;
}

export function jsonBody(value: unknown): Body {
  return { bytes: Buffer.from(JSON.stringify(value)), contentType: "application/json" };
}

/** Parameters that are undefined are left out. */
export function withQuery(path: string, parameters: Record<string, string | number | boolean | undefined>): string {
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
async function refusal(response: Response, url: string): Promise<InputError> {
  const text = await response.text();
  const isProblem = response.headers.get("content-type")?.includes("problem+json");
  const { detail, question } = isProblem
    ? JSON.parse(text)
    : { detail: /<Message>([^<]*)/.exec(text)?.[1], question: null };
  const { status, statusText } = response;
  const hint = status === 401 ? " Give the key with --key or HOLOFOCUS_KEY." : question ? " If so, add --confirm." : "";
  const cause =
    detail?.replace("?telescope=", "--telescope ") ?? `${statusText}. Is --url the address of a holofocus service?`;
  const message = `${new URL(url).origin} answered ${status}: ${cause}${hint}`;
  const mayPass = status === 408 || status === 429 || (status >= 500 && status !== 501);
  return mayPass ? new TryAgainError(message) : new RefusedError(status, message);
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
  private readonly timeoutMs: number;
  private deadline = Infinity;

  /** All waiting ends `timeoutSeconds` after the last byte that was sent, so a long upload is not cut short. */
  constructor(url: string, key: string | undefined, progress: Progress, timeoutSeconds = 0) {
    if (key !== undefined && !/^[ -~]*$/.test(key.trim())) throw new InputError("The key must be plain ASCII.");
    this.url = url;
    this.key = key?.trim();
    this.progress = progress;
    this.timeoutMs = 1000 * timeoutSeconds || Infinity;
  }

  async call<T>(method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE", path: string, body?: Body, more = {}): Promise<T> {
    const response = await this.send(method, `${this.url}${path}`, body, { ...more, ...this.authorization() });
    if (response.status === 204) return undefined as T;
    return (await response.json().catch(() => {
      throw new InputError(`${this.url} did not answer with JSON. Is it the address of a holofocus service?`);
    })) as T;
  }

  async download(path: string): Promise<Uint8Array> {
    const response = await this.send("GET", `${this.url}${path}`, undefined, this.authorization());
    return new Uint8Array(await response.arrayBuffer());
  }

  private authorization(): Record<string, string> {
    return this.key ? { authorization: `Bearer ${this.key}` } : {};
  }

  /** A busy service is asked again. So is one that cannot be reached, unless that could post a run twice. */
  async send(method: string, url: string, body?: Body, headers: Record<string, string> = {}): Promise<Response> {
    const { origin } = new URL(url);
    const isSafe = method === "GET" || "idempotency-key" in headers;
    if (body || this.deadline === Infinity) this.deadline = Date.now() + this.timeoutMs;
    let mostSent = 0;
    const onSent = (fraction: number): void => {
      if (fraction > mostSent) this.deadline = Date.now() + this.timeoutMs;
      mostSent = Math.max(mostSent, fraction);
      this.progress.show(`Sending (${Math.floor(100 * fraction)} %)`, { routine: true });
    };
    for (let attempt = 1; ; attempt++) {
      const response = await this.fetchOnce(method, url, body, headers, onSent).catch((error: Error) => {
        if (isSafe && attempt < ATTEMPTS && Date.now() + 1000 * attempt < this.deadline) return undefined;
        const { message, code } = (error.cause ?? error) as NodeJS.ErrnoException;
        throw new TryAgainError(`Could not reach ${origin}: ${message || code}`);
      });
      if (response?.ok) return response;
      const seconds = Math.min(Number(response?.headers.get("retry-after")) || attempt, 60);
      const mayRepeat = attempt < ATTEMPTS && Date.now() + 1000 * seconds < this.deadline;
      const passing = !response || [429, 503].includes(response.status) || (isSafe && response.status >= 500);
      if (response && !(passing && mayRepeat)) throw await refusal(response, url);
      this.progress.show(`The service is busy or away. Trying again in ${seconds} s`);
      await sleep(1000 * seconds);
    }
  }

  /** The answer is read whole, so that one which stops half way is given up too. */
  private async fetchOnce(
    method: string,
    url: string,
    body: Body | undefined,
    headers: object,
    onSent: (fraction: number) => void,
  ): Promise<Response> {
    const controller = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const wind = (): void => {
      clearTimeout(timer);
      const waitMs = Math.min(STALL_MS, this.deadline - Date.now());
      timer = setTimeout(() => controller.abort(new Error("it does not answer in time")), Math.max(0, waitMs));
    };
    const sent = (fraction: number): void => {
      onSent(fraction);
      if (timer) wind();
    };
    // S3 refuses a body whose length is not stated.
    const described = body && { "content-type": body.contentType, "content-length": String(body.bytes.length) };
    const init = { method, headers: { ...headers, ...described }, redirect: "manual", signal: controller.signal };
    const streamed = body && { body: reported(body, sent), duplex: "half" };
    wind();
    try {
      const response = await fetch(url, { ...init, ...streamed } as RequestInit);
      return new Response(response.body && (await response.arrayBuffer()), response);
    } finally {
      clearTimeout(timer);
      timer = undefined;
    }
  }
}
