import { defineConfig } from "vite";

export default defineConfig({
  logLevel: "warn",
  build: {
    outDir: "../../../dist/browser",
    emptyOutDir: true,
    reportCompressedSize: false,
    license: { fileName: "licenses.md" },
    lib: { entry: "index.ts", formats: ["es"], fileName: "index" },
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
