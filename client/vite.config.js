// Bundles the library, the command and the pool's worker. Node needs 0.3 s a thread to load them as some 400 separate modules.
import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

/** @param {string} path @returns {string} */
const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

/** `involute serve` and `involute worker` run the service as it is. */
const SERVICE_MODULES = /\/server\/(process|http\/serve|jobs\/backend)\.js$/;

export default defineConfig({
  logLevel: "warn",
  // Piscina starts its threads from a file of its own.
  ssr: { noExternal: true, external: ["piscina"] },
  build: {
    ssr: true,
    target: "node20.19",
    outDir: "../dist/bundle",
    emptyOutDir: true,
    // The service's threads run this code too, and its log should name their functions.
    minify: false,
    license: { fileName: "licenses.md" },
    rolldownOptions: {
      // The pool looks for the worker and the kernel from two folders up, as in dist/server/pool.
      input: {
        "sdk/index": beside("sdk/index.ts"),
        "sdk/client": beside("sdk/client.ts"),
        "sdk/worker": beside("../server/pool/worker.ts"),
        "cli/main": beside("cli/main.ts"),
      },
      external: SERVICE_MODULES,
      makeAbsoluteExternalsRelative: false,
      output: { entryFileNames: "[name].js", chunkFileNames: "sdk/[name]-[hash].js" },
    },
  },
});
