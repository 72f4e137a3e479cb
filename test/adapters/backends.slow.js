import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { describe, test } from "node:test";
import { createBackends } from "#adapters/index.js";
import { checkLrat } from "#src/check/lrat.js";
import { Budget } from "#src/logic/budget.js";
import { Circuit, FALSE, TRUE } from "#src/logic/circuit.js";
import { Solver } from "#src/logic/solver.js";
import { Random } from "#src/model/random.js";
import * as formulas from "../support/formulas.js";
import { depqbfArguments, needs } from "../support/programs.js";

const { cnfOf, holds, holdsForAll, isSatisfiable, isTrue, pigeonhole, randomClause, randomExistsForall } = formulas;
const budget = new Budget();
const PROGRAMS = { depqbf: "depqbf", cadical: "cadical", abc: "berkeley-abc", sat: "cadical", qbf: "depqbf" };
const REGISTERED = {
  sat: { format: "DIMACS", path: "cadical" },
  qbf: { format: "QDIMACS", path: "depqbf", arguments: depqbfArguments() },
};
const PROVERS = ["internal", "cadical"];
const ROUNDS = { internal: 300, z3: 15, depqbf: 80, cadical: 20, abc: 15, sat: 8, qbf: 8 };

const EDGE_CASES = [
  [0, []],
  [3, []],
  [0, [[]]],
  [2, [[1, 2], []]],
  [1, [[1], [-1]]],
  [2, [[1, -1]]],
  [4, [[3, 3]]],
];

for (const backend of createBackends({ programs: REGISTERED })) {
  const { name } = backend;
  const solver = new Solver(backend, -7);

  async function assertSolves(variableCount, clauses) {
    const cnf = cnfOf(variableCount, clauses);
    const answer = await solver.solveSat(cnf, { budget, prove: true });
    assert.equal(answer.satisfiable, isSatisfiable(variableCount, clauses), JSON.stringify(clauses));
    if (answer.satisfiable) assert.equal(answer.model.length, variableCount + 1);
    else if (PROVERS.includes(name)) checkLrat(cnf, answer.refutation(budget), budget);
  }

  async function assertDecides(formula) {
    for (const negated of ["depqbf", "qbf"].includes(name) ? [false, true] : [false]) {
      const values = await solver.solveExistsForall({ ...formula, negated }, { budget });
      assert.equal(values !== null, isTrue(formula));
      if (values) assert.ok(values.length === formula.exists.length && holdsForAll(formula, values));
    }
  }

  describe(name, name in PROGRAMS ? needs(PROGRAMS[name]) : {}, () => {
    test("tells its version", async () => {
      const { available, version, hint } = await backend.probe();
      assert.deepEqual([available, hint], [true, null]);
      assert.match(version, /\d/);
    });

    test("solves degenerate formulas", async () => {
      for (const [variableCount, clauses] of EDGE_CASES) await assertSolves(variableCount, clauses);
    });

    test("agrees with brute force on SAT", async () => {
      const random = new Random(1);
      for (let round = 0; round < ROUNDS[name]; round++) {
        const clauses = Array.from({ length: random.below(40) }, () => randomClause(random, 7, 2 + random.below(2)));
        await assertSolves(7, clauses);
      }
    });

    test("takes assumptions for one call, and clauses for good", async () => {
      const cnf = cnfOf(3, [[1, 2]]);
      const session = backend.openSat(cnf, { budget, seed: 0, prove: true });
      const refused = await session.solve([-1, -2]);
      assert.deepEqual([refused.satisfiable, refused.refutation], [false, undefined]);
      assert.equal((await session.solve([3, -3])).satisfiable, false);
      assert.ok(holds((await session.solve([-1, 3])).model, [[-1], [2], [3]]));
      cnf.add(-2, cnf.newVariable());
      cnf.add(-4);
      assert.ok(holds((await session.solve()).model, [[1], [-2], [-4]]));
      session.close();
    });

    test("decides constant circuits, with and without inputs", async () => {
      for (const output of [FALSE, TRUE]) {
        for (let blocks = 0; blocks < 4; blocks++) {
          const circuit = new Circuit();
          await assertDecides({
            circuit,
            exists: circuit.newInputs(blocks & 1),
            forall: circuit.newInputs(blocks & 2),
            output,
          });
        }
      }
    });

    test("agrees with brute force on exists-forall", async () => {
      const random = new Random(2);
      for (let round = 0; round < ROUNDS[name]; round++) await assertDecides(randomExistsForall(random));
    });

    test("stops at the time limit, and then works again", async () => {
      const hard = solver.solveSat(pigeonhole(14), { budget: budget.within(0.2), prove: true });
      await assert.rejects(hard, { limit: "TIME" });
      await assertSolves(1, [[1]]);
    });

    test("stops at the memory limit", async () => {
      await assert.rejects(solver.solveSat(pigeonhole(14), { budget: new Budget(Infinity, 1), prove: true }), {
        limit: "MEMORY",
      });
    });
  });
}

test("a process that has used z3 ends by itself", () => {
  const script = `
    import { z3 } from "#adapters/z3/index.js";
    import { Budget } from "#src/logic/budget.js";
    import { Cnf } from "#src/logic/cnf.js";
    const session = z3.openSat(new Cnf(), { budget: new Budget(), seed: 0, prove: false });
    console.log((await session.solve()).satisfiable, (await session.solve()).satisfiable);`;
  const options = { cwd: import.meta.dirname, timeout: 30_000, encoding: "utf8" };
  assert.equal(execFileSync(process.execPath, ["--input-type=module", "-e", script], options), "true true\n");
});
