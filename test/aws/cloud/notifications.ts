import { setTimeout as sleep } from "node:timers/promises";
import { PutBucketNotificationConfigurationCommand } from "@aws-sdk/client-s3";
import { SQS } from "@aws-sdk/client-sqs";
import type { DeployedFunction } from "./assembly.ts";
import { type Emulator, OPERATOR } from "./emulator.ts";

/**
 * Gives the bucket the template's notification filters. The emulator can notify only a queue, so each of its events is
 * taken from there, unchanged, to the function that the template names.
 */
export async function relayNotifications(
  emulator: Emulator,
  functions: DeployedFunction[],
  deliver: (name: string, event: unknown) => Promise<void>,
) {
  const sqs = new SQS({ ...emulator.configFor(OPERATOR), useQueueUrlAsEndpoint: false });
  const { QueueUrl } = await sqs.createQueue({ QueueName: "events", Attributes: { VisibilityTimeout: "600" } });
  const attributes = async () => (await sqs.getQueueAttributes({ QueueUrl, AttributeNames: ["All"] })).Attributes ?? {};
  const { QueueArn } = await attributes();
  const QueueConfigurations = functions.flatMap(({ name, notifications }) =>
    notifications.map(({ Events, Filter }, index) => ({ Id: `${name}:${index}`, QueueArn, Events, Filter })),
  );
  await emulator.client.send(
    new PutBucketNotificationConfigurationCommand({
      Bucket: emulator.bucket,
      NotificationConfiguration: { QueueConfigurations },
    }),
  );

  const stop = new AbortController();
  async function pump() {
    while (true) {
      const poll = { QueueUrl, MaxNumberOfMessages: 10, WaitTimeSeconds: 1 };
      const { Messages = [] } = await sqs.receiveMessage(poll, { abortSignal: stop.signal });
      for (const { Body = "", ReceiptHandle } of Messages) {
        const event = JSON.parse(Body);
        const [name] = event.Records[0].s3.configurationId.split(":");
        deliver(name, event).then(() => sqs.deleteMessage({ QueueUrl, ReceiptHandle }));
      }
    }
  }
  const pumping = pump().catch((error) => {
    if (!stop.signal.aborted) throw error;
  });

  /** Resolves when every event, and every event that followed from it, has been handled. */
  async function idle() {
    while (true) {
      const { ApproximateNumberOfMessages, ApproximateNumberOfMessagesNotVisible } = await attributes();
      if (ApproximateNumberOfMessages === "0" && ApproximateNumberOfMessagesNotVisible === "0") return;
      await sleep(10);
    }
  }
  async function close() {
    await idle();
    stop.abort();
    await pumping;
  }
  return { idle, close };
}
