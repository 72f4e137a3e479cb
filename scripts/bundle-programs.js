// Joins the compiled modules of each program into one file of dist/bundles. Node.js takes about a millisecond to load a
// module, and half as long as its own start to set up for ES modules at all, so what starts a process or a thread is
// CommonJS. In a bundle, a module behind `import()` still runs only when it is asked for.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { noticesOf } from "./notices.js";

const OUTPUT = join("dist", "bundles");

/** CommonJS cannot load these, so they go into the bundles. The other dependencies load from node_modules. */
const ES_MODULES_ONLY = ["@ts-graphviz/ast", "p-limit"];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const NEVER_BUNDLED = [
  ...Object.keys(dependencies).filter((name) => !ES_MODULES_ONLY.includes(name)),
  "./dist/src/package/files.cjs",
];

/** Only a worker loads them. */
const ALGORITHMS = ["./dist/src/problems/*/index.js"];
/** Few runs need them, and they would slow the start of all, so they load as they were compiled. */
const RARELY_USED = [
  "./dist/adapters/index.js",
  "./dist/src/api/*",
  "./dist/src/cli/compare/html.js",
  "./dist/src/cli/compare/plots.js",
];

const BUNDLES = [
  { file: "command.cjs", entry: "dist/src/cli/start.js", without: [...ALGORITHMS, ...RARELY_USED] },
  { file: "library.mjs", entry: "dist/src/index.js", without: [...ALGORITHMS, ...RARELY_USED] },
  // For a Node.js that cannot require an ES module, and for jest, which cannot import one.
  { file: "library.cjs", entry: "dist/src/index.js", without: ALGORITHMS },
  { file: "worker.cjs", entry: "dist/src/runtime/pool/worker-loop.js", without: [] },
  { file: "watchdog.cjs", entry: "dist/src/runtime/pool/watchdog.js", without: [] },
];

for (const { file, entry, without } of BUNDLES) {
  const outfile = join(OUTPUT, file);
  const { metafile } = await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    format: file.endsWith(".mjs") ? "esm" : "cjs",
    external: [...NEVER_BUNDLED, ...without],
    // A bundled module has no address of its own, and finds files by `packageFile`.
    logOverride: { "empty-import-meta": "error" },
    metafile: true,
  });
  const notices = noticesOf(metafile);
  if (notices) writeFileSync(`${outfile}.licenses.txt`, notices);
}
