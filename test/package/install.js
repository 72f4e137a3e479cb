// It needs the registry and takes a while, so `npm run test:install` runs it, and `npm test` does not.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { compile, writePrograms } from "./consumer.js";
import { emptyProject, ROOT, run, scratch, testInstalls } from "./installing.js";

const packed = run(fileURLToPath(ROOT), "npm", "pack", "--pack-destination", scratch).trim().split("\n").at(-1);
const tarball = `file:${join(scratch, packed)}`;
testInstalls("a tarball", tarball);

test("TypeScript 5 finds the types with its defaults for CommonJS, and needs no other types", () => {
  const project = emptyProject();
  run(project, "npm", "install", tarball, "typescript@5.0");
  const tsc = join(project, "node_modules/.bin/tsc");
  const files = writePrograms(project);
  compile(tsc, project, "--module", "commonjs", "--types", " ", "--noEmit", ...files);
  compile(tsc, project, "--module", "node16", "--types", " ", "--noEmit", ...files);
});

test("jest and vitest, as they come, test a system under fake timers", () => {
  const project = emptyProject();
  run(project, "npm", "install", tarball, "jest@30", "jest-environment-jsdom@30", "vitest@4");
  cpSync(new URL("frameworks", import.meta.url), project, { recursive: true });
  for (const [framework, ...args] of [
    ["jest", "jest.test", "--json"],
    ["jest", "jest.test", "--json", '--config={"fakeTimers":{"enableGlobally":true}}'],
    ["jest", "jest.test", "--json", "--env=jsdom"],
    ["vitest", "run", "vitest.test", "--reporter=json"],
  ]) {
    const { numPassedTests, numFailedTests } = JSON.parse(run(project, `node_modules/.bin/${framework}`, ...args));
    assert.deepEqual([numPassedTests, numFailedTests], [2, 0]);
  }
});
