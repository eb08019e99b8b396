#!/usr/bin/env node
// Becomes dist/cli/main.js. It runs the bundled command from V8's code cache; another version of Node ignores the cache.
const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { Script } = process.getBuiltinModule("node:vm");

const bundle = `${import.meta.dirname}/command.js`;
const cache = `${import.meta.dirname}/command.cache`;
const script = new Script(readFileSync(bundle, "latin1"), {
  filename: bundle,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.HOLOFOCUS_WRITE_CODE_CACHE) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(createRequire(import.meta.url), import.meta.url);
