// Joins the modules of each program into one file, for a quick start. Node.js takes about a millisecond to load a module,
// and half as long as its own start to set up for ES modules at all, so what starts a process or a thread is CommonJS.
// In a bundle, a module behind `import()` still runs only when it is asked for.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { build } from "esbuild";
import { noticesOf } from "./notices.js";

/** What only a worker or a server runs is left out of the command and the library, and loads as it was compiled. */
const RARE = /\/(problems\/\w+\/index|adapters\/index|api\/server|api\/service|html|plots)\.js$/;
/** They are ES modules only, which CommonJS cannot load without waiting. */
const INLINED_PACKAGES = /^(@ts-graphviz\/|p-limit$|yocto-queue$)/;

const PREAMBLES = {
  cjs: '"use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename);',
  esm: "const bundleUrl = import.meta.url;",
};

const PROGRAMS = [
  { entry: "dist/src/cli/main.js", format: "cjs", apart: RARE },
  // For jest, and for a Node.js that cannot require an ES module.
  { entry: "dist/src/index.js", format: "cjs", apart: RARE },
  { entry: "dist/src/index.js", format: "esm", apart: RARE },
  { entry: "dist/src/runtime/pool/worker.js", format: "cjs" },
  { entry: "dist/src/runtime/pool/worker-loop.js", format: "cjs", isScript: true },
  { entry: "dist/src/runtime/pool/watchdog.js", format: "cjs" },
];

function plugin({ entry, apart }) {
  const addressOf = (file) => `./${relative(dirname(entry), file).replaceAll(sep, "/")}`;
  return {
    name: "programs",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^[^.#]/ }, ({ path, kind }) =>
        kind === "entry-point" || INLINED_PACKAGES.test(path) ? undefined : { path, external: true },
      );
      onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) =>
        kind === "dynamic-import" && apart?.test(path)
          ? { path: addressOf(join(resolveDir, path)), external: true }
          : undefined,
      );
      // Modules find kernels, threads and pages beside themselves, so each keeps the address of its own file.
      onLoad({ filter: /\.js$/ }, ({ path }) => ({
        contents: readFileSync(path, "utf8").replaceAll(
          "import.meta.url",
          `new URL(${JSON.stringify(addressOf(path))}, bundleUrl)`,
        ),
      }));
    },
  };
}

// V8 would take the bytecode of an earlier bundle of the same length.
for (const file of readdirSync("dist", { recursive: true })) if (file.endsWith(".bytecode")) rmSync(join("dist", file));

for (const program of PROGRAMS) {
  const { entry, format, isScript } = program;
  const outfile = format === "esm" ? entry : entry.replace(/\.js$/, ".cjs");
  const { metafile, outputFiles } = await build({
    entryPoints: [entry],
    outfile,
    allowOverwrite: true,
    write: false,
    // worker-bundle.ts runs it as a script, which is one function and cannot import.
    supported: { "dynamic-import": !isScript },
    bundle: true,
    format,
    platform: "node",
    minifyWhitespace: isScript,
    lineLimit: isScript ? 200 : undefined,
    banner: { js: `${isScript ? "(function (module, require, __filename) {" : ""}${PREAMBLES[format]}` },
    footer: { js: isScript ? "})" : "" },
    metafile: true,
    plugins: [plugin(program)],
  });
  // Only regular expressions and comments still hold other characters than ASCII.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(outfile, outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped), { mode: 0o755 });
  const notices = noticesOf(metafile);
  if (notices) writeFileSync(`${outfile}.licenses.txt`, notices);
}

// TypeScript lets a CommonJS program import only those declarations that lie in a CommonJS package.
const TYPES = join("dist", "commonjs-types");
rmSync(TYPES, { recursive: true, force: true });
for (const file of readdirSync(join("dist", "src"), { recursive: true }))
  if (file.endsWith(".d.ts")) cpSync(join("dist", "src", file), join(TYPES, file));
writeFileSync(join(TYPES, "package.json"), '{ "type": "commonjs" }\n');
