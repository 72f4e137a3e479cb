import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";

const ROOT = new URL("../../", import.meta.url);
const CORE = ["model", "logic", "formats", "encodings", "problems", "conformance", "check", "adapters", "catalogue"];
/** What each layer may import, beside itself and `package`. */
const MAY_IMPORT = {
  package: [],
  model: ["logic"],
  logic: [],
  formats: ["model"],
  wasm: ["logic"],
  encodings: ["model", "logic", "wasm"],
  problems: ["model", "logic", "wasm", "encodings", "formats"],
  systems: ["model", "logic"],
  conformance: ["model", "logic", "problems", "systems"],
  learning: ["model", "logic", "conformance"],
  check: ["model", "logic", "wasm", "encodings"],
  adapters: ["logic"],
  catalogue: ["model", "problems"],
  runtime: [...CORE, "systems", "learning"],
  store: ["runtime", "model"],
  jobs: ["store", "runtime", "catalogue", "model"],
  api: ["jobs", "store", "runtime", "catalogue", "model"],
  cli: ["api", "jobs", "store", "runtime", "systems", "catalogue", "model"],
  library: ["runtime", "systems", "catalogue", "model"],
  "index.ts": ["library", "model"],
};

function layerOf(path) {
  const [top, folder] = path.split("/");
  return top === "src" ? folder : top;
}

function forbiddenImports(path, source) {
  const layer = layerOf(path);
  const allowed = [layer, "package", ...(MAY_IMPORT[layer] ?? assert.fail(`${path} is in no known layer`))];
  const specifiers = [...source.matchAll(/\b(?:from|import|require)\s*\(?\s*"([.#][^"]*)"/g)].map((match) => match[1]);
  const target = (specifier) => (specifier[0] === "#" ? specifier.slice(1) : posix.join(path, "..", specifier));
  return specifiers.filter((specifier) => !allowed.includes(layerOf(target(specifier))));
}

test("imports point one way", () => {
  const files = ["src", "adapters"].flatMap((top) =>
    readdirSync(new URL(top, ROOT), { recursive: true }).map((file) => `${top}/${file}`),
  );
  const sources = files.filter((file) => /\.c?ts$/.test(file));
  assert.ok(sources.includes("src/index.ts"));
  for (const file of sources)
    assert.deepEqual(forbiddenImports(file, readFileSync(new URL(file, ROOT), "utf8")), [], file);
});

test("the rule sees every form of import", () => {
  const source = `import type { A } from "../problems/a.js"; import "../../adapters/b.js"; import { C } from "./c.js";
    export * from "#src/runtime/d.js"; await import("../formats/e.js"); import { F } from "../model/f.js";`;
  const expected = ["../problems/a.js", "../../adapters/b.js", "#src/runtime/d.js", "../formats/e.js"];
  assert.deepEqual(forbiddenImports("src/check/x.ts", source), expected);
});
