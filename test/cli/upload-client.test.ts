import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { createProgress } from "../../cli/print/progress.ts";
import { Client } from "../../cli/service/client.ts";
import { sendRun } from "../../cli/service/send-run.ts";
import { readMultipart } from "../../unpack/read-multipart.ts";

/** A stand-in for the endpoint and the bucket. POST /v1/runs answers with each of `statuses` in turn. */
async function endpoint(...statuses: number[]) {
  const requests: { path?: string; headers: IncomingHttpHeaders; body: Buffer }[] = [];
  const server = createServer(async (request, response) => {
    requests.push({ path: request.url, headers: request.headers, body: await buffer(request) });
    const form = { id: "presigned", url: `${url}/bucket`, fields: { key: "posted/a" }, maxBytes: 5e6 };
    const status = request.url === "/v1/runs" ? statuses.shift() : 200;
    response.writeHead(status ?? 500, { "retry-after": "0.01", location: `${url}/elsewhere` });
    response.end(JSON.stringify(request.url === "/v1/uploads" ? form : { id: "direct" }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const client = new Client(url, "secret", createProgress(true));
  const send = (size: number) => sendRun(client, new Uint8Array(size).fill(7));
  return { send, requests, paths: () => requests.map(({ path }) => path) };
}

test("a large run goes to the bucket, with its length and without the key", async () => {
  const { send, requests, paths } = await endpoint();
  expect(await send(4_500_000)).toBe("presigned");
  expect(paths()).toEqual(["/v1/uploads", "/bucket"]);
  const { headers, body } = requests[1];
  expect([requests[0].headers.authorization, headers.authorization]).toEqual(["Bearer secret", undefined]);
  expect(Number(headers["content-length"])).toBe(body.length);
  const { files, fields } = await readMultipart(body, headers["content-type"] ?? "");
  expect([fields, files[0].bytes.length]).toEqual([{ key: "posted/a" }, 4_500_000]);
  await expect(send(5_000_001)).rejects.toThrow(/larger than the limit/);
});

test("a 413 leads to the presigned way", async () => {
  expect(await (await endpoint(413)).send(100)).toBe("presigned");
});

test("a busy service is asked again", async () => {
  const { send, requests } = await endpoint(429, 503, 202);
  expect(await send(100)).toBe("direct");
  expect(requests.map(({ body }) => body.length)).toEqual([100, 100, 100]);
});

test.each([500, 307])("after a %d the run is not posted again", async (status) => {
  const { send, paths } = await endpoint(status);
  await expect(send(100)).rejects.toThrow(`answered ${status}`);
  expect(paths()).toEqual(["/v1/runs"]);
});
