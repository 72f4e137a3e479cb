import nodeModule = require("node:module");
import files = require("./files.cjs");

/** Node.js 20 has neither function. */
interface CompileCache {
  enableCompileCache?(folder: string): unknown;
  flushCompileCache?(): void;
}

/**
 * Runs a program of scripts/bundle-programs.js, and returns its exports. Node.js keeps the compiled code for the next
 * start, or does without where the package is read-only.
 */
function loadBundle(name: "command" | "worker"): unknown {
  const cache = nodeModule as CompileCache;
  // The default is in the temporary folder, and that of a worker goes when the worker does.
  cache.enableCompileCache?.(files.packageFile("dist/compile-cache"));
  const exported: unknown = require(files.packageFile(`dist/bundles/${name}.cjs`));
  // Node.js would write the cache at the exit, but a worker is killed.
  cache.flushCompileCache?.();
  return exported;
}

export = { loadBundle };
