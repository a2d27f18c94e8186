import { defineConfig, runnerImport } from "vite";

/** Every browser that runs the page reads WOFF2, so KaTeX's two older copies of each font are left out. */
const woff2Only = {
  name: "woff2-only",
  enforce: "pre",
  /** @param {string} code @param {string} id @returns {string | undefined} */
  transform(code, id) {
    return id.endsWith("katex.min.css") ? code.replace(/,url\([^)]*\.(woff|ttf)\) format\("\w+"\)/g, "") : undefined;
  },
};

/** A module is asked for with an Origin header. Where the service refuses that origin, the page must still load, to say so. */
const classicScript = {
  name: "classic-script",
  /** @param {string} html @returns {string} */
  transformIndexHtml: (html) => html.replace('type="module"', "defer").replaceAll(" crossorigin", ""),
};

/** See request/catalog.ts. */
const evaluatedCatalog = {
  name: "evaluated-catalog",
  /** @param {string} id @returns {Promise<string | undefined>} */
  async load(id) {
    if (!id.endsWith("/request/catalog.ts")) return undefined;
    const { module } = await runnerImport(id);
    return `export const CATALOG = JSON.parse(${JSON.stringify(JSON.stringify(module.CATALOG))});`;
  },
};

export default defineConfig(({ mode }) => ({
  // Relative addresses work behind any path prefix.
  base: "./",
  logLevel: "warn",
  resolve: {
    alias: mode === "standalone" ? [{ find: /(\/request|^\.)\/engine\.js$/, replacement: "$1/local-engine.js" }] : [],
  },
  plugins: [woff2Only, evaluatedCatalog, classicScript],
  build: {
    outDir: mode === "standalone" ? "../../dist/standalone" : "../../dist/web",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    cssCodeSplit: false,
    modulePreload: false,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 2000,
    license: { fileName: "licenses.md" },
    rolldownOptions: { output: { format: "iife" }, checks: { pluginTimings: false } },
  },
}));
