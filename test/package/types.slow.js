// The library as a TypeScript user meets it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { temporaryFolder } from "../support/service.js";
import { compile, documentedExports, writePrograms } from "./consumer.js";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const project = temporaryFolder();
mkdirSync(join(project, "node_modules"));
symlinkSync(ROOT, join(project, "node_modules/certomata"));
const files = writePrograms(project);
const tsc = join(ROOT, "node_modules/.bin/tsc");

test("every export has a comment with an example", async () => {
  const documented = documentedExports();
  for (const name of Object.keys(await import("certomata")))
    assert.ok(
      documented.some((one) => one.name === name),
      name,
    );
  assert.deepEqual(
    documented.filter(({ text, example }) => !text || !example).map(({ name }) => name),
    [],
  );
});

test("the examples, and programs for this release and the first, compile as CommonJS", () => {
  compile(tsc, project, "--module", "commonjs", "--noEmit", ...files);
});

test("programs for the first release compile without strict checks too", () => {
  compile(
    tsc,
    project,
    "--strict",
    "false",
    "--module",
    "commonjs",
    "--noEmit",
    "first-release.ts",
    "plain-results.ts",
  );
});

test("the examples print what they say, as an ES module", () => {
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  compile(tsc, project, "--module", "nodenext", "examples.ts");
  const said = documentedExports().flatMap(({ example }) =>
    Array.from(example.matchAll(/; \/\/ (.*)/g), ([, line]) => line),
  );
  assert.deepEqual(
    execFileSync(process.execPath, ["examples.js"], { cwd: project, encoding: "utf8" }).trimEnd().split("\n"),
    said,
  );
});
