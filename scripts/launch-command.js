#!/usr/bin/env node
// Becomes dist/cli/main.js. It runs the bundled command from V8's code cache; another version of Node ignores the cache.
const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { Script } = process.getBuiltinModule("node:vm");

// Only one of the two bundles holds the server.
const isServer = process.argv.includes("serve");
const stem = `${import.meta.dirname}/${isServer ? "serve" : "command"}`;
const [bundle, cache] = [`${stem}.js`, `${stem}.cache`];
const script = new Script(readFileSync(bundle, "latin1"), {
  filename: bundle,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.HOLOFOCUS_WRITE_CODE_CACHE) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
else if (!isServer && process.version.startsWith("v20.")) {
  // Node 20 optimises a function so early that, in a command of a second, compiling costs more than it gains. Later
  // versions lack this flag. It is set only now, because a cache holds only for the flags that it was made with.
  // A data set's loops run for longer, and gain most from being optimised soon, with little inlined.
  const isDataSet = process.argv.some((word) => /\.(?:ms|mir)\b/i.test(word));
  const flag = isDataSet ? "--max-inlined-bytecode-size-cumulative=60" : "--interrupt-budget=500000";
  process.getBuiltinModule("node:v8").setFlagsFromString(flag);
}
script.runInThisContext()(createRequire(import.meta.url), import.meta.url);
