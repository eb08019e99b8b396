const BATCH_BYTES = 64 * 1024 * 1024;

/** Objects are fetched side by side, but only so much at a time. A larger one is fetched alone. */
export function* inBatches<T>(items: T[], sizeBytesOf: (item: T) => number): Generator<T[]> {
  let [batch, batchBytes]: [T[], number] = [[], 0];
  for (const item of items) {
    if (batch.length > 0 && batchBytes + sizeBytesOf(item) > BATCH_BYTES) {
      yield batch;
      [batch, batchBytes] = [[], 0];
    }
    batch.push(item);
    batchBytes += sizeBytesOf(item);
  }
  yield batch;
}
