// Programs and services as systems of the library.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import * as esm from "certomata";
import { eventually, processesUnder, temporaryFolder } from "../support/service.js";

process.chdir(fileURLToPath(new URL("../../", import.meta.url)));
const commonjs = createRequire(import.meta.url)("../../dist/bundles/library.cjs");
const { httpSystem, programSystem, testSystem } = esm;
const safe = { specification: { text: readFileSync("examples/testing/safe.dot") } };
const loop = (input) => ({
  specification: { definition: { initialStates: ["s"], transitions: [{ from: "s", input, output: "ok", to: "s" }] } },
});

/** The processes that have its name as their TMPDIR can be found by it. */
function markedFolder() {
  const folder = temporaryFolder();
  const mark = join(folder, "tmp");
  mkdirSync(mark);
  return { folder, mark };
}

for (const [build, library] of Object.entries({ esm, commonjs })) {
  test(`${build}: the fault of a program is found, however it is reset`, async () => {
    for (const options of [{ resetLine: "reset" }, undefined]) {
      const program = library.programSystem("node examples/testing/program.js --faulty", options);
      assert.deepEqual((await library.testSystem(safe, program)).divergence.word, ["2", "1", "2", "2"]);
    }
  });

  test(`${build}: the fault of a service is found in parallel sessions, and by homing`, async (t) => {
    const service = spawn(process.execPath, ["examples/testing/service.js", "0", "--faulty"]);
    t.after(() => service.kill());
    const [url] = await once(createInterface(service.stdout), "line");
    const copy = (index) => library.httpSystem(url, { resetLine: "reset", session: index + 1 });
    for (const [system, options] of [[copy, { parallel: 12 }], [library.httpSystem(new URL(url))]])
      assert.deepEqual((await library.testSystem(safe, system, options)).divergence.word, ["2", "1", "2", "2"]);
  });
}

test("one system serves one run after another", async () => {
  const program = programSystem("while read a; do echo ok; done", { resetLine: "reset" });
  for (const input of ["a", "b"]) assert.equal((await testSystem(loop(input), program)).passed, true);
});

test("an input that would be taken for a reset, or for two lines, is not sent", async () => {
  const program = programSystem("while read a; do echo ok; done", { resetLine: "reset" });
  assert.match((await testSystem(loop("reset"), program)).divergence.trouble, /is also the reset line/);
  assert.match((await testSystem(loop("a\nb"), program)).divergence.trouble, /has a line break/);
});

test("arguments that cannot work are refused at once", () => {
  for (const [make, message] of [
    [() => programSystem(" "), /^command: must not be empty/],
    [() => programSystem(["node", "x.js"]), /^command: must be string/],
    [() => programSystem("cat", { resetline: "reset" }), /unknown field "resetline"/],
    [() => httpSystem("example"), /^url: must begin with http/],
  ])
    assert.throws(make, { code: "BAD_USER_INPUT", message });
});

test("a close during a reset starts no other program", async () => {
  const { folder, mark } = markedFolder();
  const program = programSystem(`TMPDIR=${mark} sh -c 'echo up; sleep 100'`, { initialOutput: true });
  assert.equal(await program.reset(), "up");
  assert.notDeepEqual(processesUnder(folder), []);
  await Promise.all([assert.rejects(program.reset(), /closed/), program.close()]);
  await eventually("no process is left", () => processesUnder(folder).length === 0);
});

test("a program does not outlive a caller that dies of a signal", async () => {
  for (const signal of ["SIGINT", "SIGKILL"]) {
    const { folder, mark } = markedFolder();
    const started = join(folder, "started");
    const command = `trap '' INT TERM HUP; read a; sleep 100 & touch ${started}; sleep 100`;
    const script = `require("certomata").programSystem(${JSON.stringify(command)}).step("a")`;
    const caller = spawn(process.execPath, ["-e", script], { env: { ...process.env, TMPDIR: mark }, stdio: "ignore" });
    await eventually("the program started", () => existsSync(started));
    caller.kill(signal);
    await eventually("no process is left", () => processesUnder(folder).length === 0);
  }
});
