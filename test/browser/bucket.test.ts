import { randomBytes } from "node:crypto";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { serve } from "@hono/node-server";
import { expect, onTestFinished, test } from "vitest";
import { createApp } from "../../functions/api/app.ts";
import { createS3UploadSigner } from "../../functions/shared/store/s3-upload-signer.ts";
import { PREFIXES } from "../../functions/wiring.ts";
import { startEmulator } from "../aws/cloud/emulator.ts";
import { chooseArchive, enterKey, useChromium } from "./harness.ts";

const { browse } = useChromium();

test("a large archive goes to a bucket at another origin, and the key does not", async () => {
  const bucket = await startEmulator();
  onTestFinished(bucket.close);
  const key = "full-key-0123456789abcdef";
  const { fetch } = createApp({
    store: bucket.store,
    signUpload: createS3UploadSigner(bucket),
    accessKeys: async () => ({ key }),
    uploadOrigins: [bucket.endpoint],
  });
  const server = serve({ fetch, hostname: "127.0.0.1", port: 0, overrideGlobalObjects: false });
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const { page } = await browse([`http://127.0.0.1:${(server.address() as AddressInfo).port}`, bucket.endpoint], [401]);

  await page.goto("/");
  await enterKey(page, key);
  const archive = randomBytes(5_000_000);
  const sent = page.waitForRequest((request) => request.url().startsWith(bucket.endpoint));
  await chooseArchive(page, archive);
  await page.getByRole("button", { name: "Delete run" }).waitFor();

  expect(await (await sent).allHeaders()).not.toHaveProperty("authorization");
  const { entries } = await bucket.store.list(PREFIXES.posted);
  expect(entries).toHaveLength(1);
  expect(archive.equals((await bucket.store.get(entries[0].key))?.bytes ?? Buffer.of())).toBe(true);
});
