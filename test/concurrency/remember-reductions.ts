// The real reductions, each worked out once for each distinct input: thousands of schedules repeat the same few.
// Import this first.
import { vi } from "vitest";

const { remembering } = await vi.hoisted(async () => {
  const [{ createHash }, { encode }] = await Promise.all([import("node:crypto"), import("cbor-x")]);
  function remember(compute: (...input: unknown[]) => unknown) {
    const answers = new Map<string, unknown>();
    return (...input: unknown[]) => {
      const digest = createHash("sha1").update(encode(input)).digest("hex");
      if (!answers.has(digest)) answers.set(digest, compute(...input));
      return answers.get(digest);
    };
  }
  const remembering = async (original: () => Promise<object>) =>
    Object.fromEntries(
      Object.entries(await original()).map(([name, value]) => [
        name,
        // readAndReduce is given a function, which cannot be told from another. The service does not use it.
        typeof value === "function" && name !== "readAndReduce" ? remember(value) : value,
      ]),
    );
  return { remembering };
});

vi.mock("../../core/reduce-window.ts", remembering);
vi.mock("../../core/combine-windows.ts", remembering);
