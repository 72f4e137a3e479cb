import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import nodeModule from "node:module";
import { join, relative } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { CERNY_4, temporaryFolder } from "../support/service.js";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const { bin } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

function node(cwd, ...args) {
  const { NODE_COMPILE_CACHE: _, NODE_DISABLE_COMPILE_CACHE: __, ...env } = process.env;
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, input: CERNY_4, encoding: "utf8" });
  assert.equal(status, 0, stderr);
  return stdout;
}

test("no bundle requires an ES module, which the oldest supported Node.js cannot do", () => {
  const folder = join(ROOT, "dist/bundles");
  const bundles = readdirSync(folder).filter((file) => file.endsWith(".cjs"));
  const code = bundles.map((file) => readFileSync(join(folder, file), "utf8")).join("\n");
  const calls = new Set(code.match(/(?<== )require\("[^"]*"\)/g));
  assert.ok(calls.has('require("commander")'));
  const flags = process.features.require_module ? ["--no-experimental-require-module"] : [];
  node(folder, ...flags, "-e", [...calls].join(";"));
});

test("require and import give one copy of the library where Node.js can require an ES module", () => {
  const script = `import("certomata").then(({ judge }) => console.log(judge === require("certomata").judge));`;
  assert.equal(node(ROOT, "-e", script), `${Boolean(process.features.require_module)}\n`);
});

test("a copy of the package finds its own files, and keeps its compiled code where Node.js can", () => {
  const copy = join(temporaryFolder(), "a folder");
  const filter = (file) => !/^dist.(compile-cache|workbench|commonjs-types)/.test(relative(ROOT, file));
  for (const name of ["dist", "package.json"]) cpSync(join(ROOT, name), join(copy, name), { recursive: true, filter });
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));

  assert.match(node(copy, bin.certomata, "--help"), /The examples run in .*a folder/);
  const cached = () =>
    readdirSync(join(copy, "dist"), { recursive: true }).filter((file) => /^compile-cache/.test(file));
  const byCommand = cached().length;
  assert.match(node(copy, bin.certomata, "reset", "-"), /length 9/);
  const script = `require("certomata").backends().then(({ length }) => console.log(length > 0));`;
  assert.equal(node(copy, "-e", script), "true\n");

  const hasCache = "enableCompileCache" in nodeModule;
  assert.deepEqual([byCommand > 0, cached().length > byCommand], [hasCache, hasCache]);
});
