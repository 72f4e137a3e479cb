import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { createBackends } from "#adapters/index.js";
import { SolverFault } from "#src/logic/backend.js";
import { Budget } from "#src/logic/budget.js";
import { Circuit } from "#src/logic/circuit.js";
import { Solver } from "#src/logic/solver.js";
import { ends, fakeSolver } from "../support/fake-solver.js";
import { cnfOf } from "../support/formulas.js";

const folder = mkdtempSync(join(tmpdir(), "programs-test-"));
process.env.TMPDIR = folder;
after(() => rmSync(folder, { recursive: true }));

const unlimited = new Budget();
const onLinux = { skip: process.platform !== "linux" && "it needs /proc" };

function backendAt(name, path) {
  return createBackends({ programs: { [name]: path } }).find((backend) => backend.name === name);
}

function solveWith(name, path, budget = unlimited) {
  return new Solver(backendAt(name, path), 0).solveSat(cnfOf(2, [[1, 2]]), { budget, prove: true });
}

function fault(name, pattern) {
  return (error) => {
    assert.ok(error instanceof SolverFault, error.stack);
    assert.match(error.message, new RegExp(`^the backend ${name} [^/]*$`));
    assert.match(error.message, pattern);
    return true;
  };
}

const FAULTS = {
  "bad-model": /does not satisfy/,
  "wrong-exit": /exit code 10 contradicts/,
  nonsense: /nonsense in line 1/,
  flood: /far more/,
  crash: /crashed with the signal SIGKILL/,
};

for (const name of ["cadical", "depqbf"]) {
  describe(`a fake ${name}`, () => {
    for (const [mode, pattern] of Object.entries(FAULTS)) {
      test(`${mode} is a fault that names it`, async (t) => {
        await assert.rejects(solveWith(name, fakeSolver(t, mode).path), fault(name, pattern));
      });
    }

    test("that is missing is reported with how to install it", async () => {
      for (const path of [join(folder, "absent"), folder, ""]) {
        const { available, hint } = await backendAt(name, path).probe();
        assert.equal(available, false);
        assert.match(hint, new RegExp(`^[^/]*apt install ${name}[^/]*$`));
        await assert.rejects(solveWith(name, path), fault(name, /could not be started/));
      }
    });
  });
}

for (const mode of ["bogus-proof", "empty-proof"]) {
  test(`${mode} is a fault when the refutation is asked for`, async (t) => {
    const { refutation } = await solveWith("cadical", fakeSolver(t, mode).path);
    assert.throws(() => refutation(unlimited), fault("cadical", /gave a proof that/));
  });
}

test("wrong values for a quantified formula are a fault", async (t) => {
  const circuit = new Circuit();
  const [x, y] = circuit.newInputs(2);
  const solver = new Solver(backendAt("depqbf", fakeSolver(t, "bad-model").path), 0);
  const formula = { circuit, exists: [x], forall: [y], output: circuit.or(x, y) };
  await assert.rejects(solver.solveExistsForall(formula, { budget: unlimited }), fault("depqbf", /quantified formula/));
});

for (const [mode, options] of [
  ["hang", {}],
  ["hang-in-child", onLinux],
]) {
  test(`${mode} is killed at the time limit, and leaves no file`, options, async (t) => {
    const fake = fakeSolver(t, mode);
    const stopped = assert.rejects(solveWith("cadical", fake.path, unlimited.within(1.5)), { limit: "TIME" });
    const pid = await fake.started();
    await stopped;
    assert.deepEqual(
      readdirSync(folder).filter((entry) => !entry.startsWith("fake-solver-")),
      [],
    );
    assert.ok(await ends(pid));
  });
}

test("a program that eats memory is killed at the memory limit", onLinux, async (t) => {
  const fake = fakeSolver(t, "eat-memory");
  const budget = new Budget(Infinity, process.memoryUsage.rss() + 150e6).within(20);
  await assert.rejects(solveWith("depqbf", fake.path, budget), { limit: "MEMORY" });
  assert.ok(await ends(await fake.started()));
});

test("a probe survives a bad --version, and remembers only a success", async (t) => {
  const fake = fakeSolver(t, "version-hang");
  const backend = backendAt("cadical", fake.path);
  assert.match((await backend.probe()).hint, /does not tell its version in/);
  assert.ok(await ends(await fake.started()));
  fake.setMode("version-nonsense");
  assert.equal((await backend.probe()).available, false);
  fake.setMode("crash");
  assert.deepEqual(await backend.probe(), { available: true, version: "1.0.0", hint: null });
  fake.setMode("version-nonsense");
  assert.equal((await backend.probe()).available, true);
});
