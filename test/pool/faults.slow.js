// Solver programs, workers, clients and servers that misbehave, seen from outside.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { ends, fakeSolver } from "../support/fake-solver.js";
import { CERNY_4, eventually, hardAutomaton, processesUnder, startService } from "../support/service.js";

async function serviceWithFake(t, mode, configuration) {
  const fake = fakeSolver(t, mode);
  const programs = { cadical: fake.path, depqbf: fake.path };
  const service = await startService({ programs, warmWorkers: 1, ...configuration });
  t.after(() => service.stop());
  const stillAnswers = async () => assert.equal((await service.resetWord(CERNY_4)).word.length, 9);
  return { fake, service, stillAnswers };
}

test("a program that lies, prints nonsense or crashes is named, and the next request works", async (t) => {
  const { fake, service, stillAnswers } = await serviceWithFake(t, "crash");
  for (const mode of ["bad-model", "bogus-proof", "nonsense", "crash"]) {
    for (const backend of ["cadical", "depqbf"]) {
      fake.setMode(mode);
      await assert.rejects(service.resetWord(CERNY_4, { backend }), {
        code: "BACKEND_FAILED",
        message: RegExp(backend),
      });
      await stillAnswers();
    }
  }
});

test("a program that hangs or eats memory is ended, with the best answer so far", async (t) => {
  const { fake, service, stillAnswers } = await serviceWithFake(t, "hang");
  for (const [mode, limit, options] of [
    ["hang", "TIME", { timeLimitSeconds: 1 }],
    ["eat-memory", "MEMORY", { memoryLimitMb: 250 }],
  ]) {
    fake.setMode(mode);
    const result = await service.resetWord(CERNY_4, { backend: "cadical", ...options });
    assert.match(result.status, /FEASIBLE|UNKNOWN/);
    assert.equal(result.limit, limit);
    await eventually("the program ends", () => processesUnder(service.scratch).every(({ isWorker }) => isWorker));
    await stillAnswers();
  }
});

test("a killed worker costs one request, and takes its program along", async (t) => {
  const { fake, service, stillAnswers } = await serviceWithFake(t, "hang-in-child", { maxWorkers: 1 });
  const solving = service.resetWord(CERNY_4, { backend: "cadical" });
  const program = await fake.started();
  process.kill(processesUnder(service.scratch).find(({ isWorker }) => isWorker).pid, "SIGKILL");
  await assert.rejects(solving, { code: "INTERNAL_SERVER_ERROR", message: /worker.*SIGKILL/ });
  assert.ok(await ends(program));
  await stillAnswers();
});

test("a client that hangs up ends its work, and a quick query does not wait for it", async (t) => {
  const { fake, service, stillAnswers } = await serviceWithFake(t, "hang-in-child");
  const client = new AbortController();
  const solving = service.resetWord(CERNY_4, { backend: "depqbf" }, client.signal);
  const program = await fake.started();
  await stillAnswers();
  client.abort();
  await assert.rejects(solving, { name: "AbortError" });
  assert.ok(await ends(program));
  await stillAnswers();
});

test("SIGKILL of the server leaves no process and no file", async (t) => {
  const { fake, service } = await serviceWithFake(t, "hang-in-child", { warmWorkers: 3 });
  const solves = [service.resetWord(hardAutomaton()), service.resetWord(CERNY_4, { backend: "cadical" })];
  const failures = solves.map((solving) => assert.rejects(solving));
  await fake.started();
  assert.ok(processesUnder(service.scratch).length >= 5);
  await service.stop("SIGKILL");
  await Promise.all(failures);
  await eventually("no process is left", () => processesUnder(service.scratch).length === 0);
  assert.deepEqual(readdirSync(service.scratch), []);
});

test("DepQBF gets the flag that its version needs", async (t) => {
  const { service } = await serviceWithFake(t, "depqbf-6");
  const query = `query($text: String) {
    resetWord(input: { automaton: { text: $text }, maxLength: 2 }, options: { backend: "depqbf" }) { status } }`;
  assert.equal((await service.ask(query, { text: CERNY_4 })).status, "INFEASIBLE");
});
