// Joins the modules of the command and of the worker into a few files each, in place of their entry points. Node.js takes
// about a millisecond to load a module, and these two have hundreds. They also work as the compiler left them, only later.
import { readFileSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import { build } from "esbuild";

const PROGRAMS = ["dist/src/cli/main.js", "dist/src/runtime/pool/worker.js"];

/** Modules find kernels, threads and pages beside themselves, so each keeps the address of its own file. */
function ownAddresses(folder) {
  return {
    name: "own addresses",
    setup({ onLoad }) {
      onLoad({ filter: /\.js$/ }, ({ path }) => {
        const address = JSON.stringify(`./${relative(folder, path).replaceAll(sep, "/")}`);
        return {
          contents: readFileSync(path, "utf8").replaceAll("import.meta.url", `new URL(${address}, import.meta.url)`),
        };
      });
    },
  };
}

for (const program of PROGRAMS) {
  const folder = dirname(program);
  await build({
    entryPoints: [program],
    outdir: folder,
    chunkNames: "part-[hash]",
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    // GraphQL's types are named after their classes. Keeping names slows every closure, so the solvers do without.
    keepNames: program.includes("/cli/"),
    plugins: [ownAddresses(folder)],
  });
}
