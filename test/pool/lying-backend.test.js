import assert from "node:assert/strict";
import { test } from "node:test";
import { Budget } from "#src/logic/budget.js";
import { solve } from "#src/runtime/solve.js";
import { cerny } from "../support/words.js";

const naysayer = {
  name: "naysayer",
  probe: async () => ({ available: true }),
  openSat: () => ({ solve: async () => ({ satisfiable: false }), close() {} }),
  solveExistsForall: async () => null,
};

test("a backend that always says no is exposed on every problem, with or without a proof", async () => {
  const automaton = { definition: cerny(3) };
  const sample = { accepted: [["a"]], rejected: [["a", "a"]] };
  const environment = { backends: [naysayer], budget: new Budget(), inlineCertificateBytes: 0, onProgress() {} };
  const cases = [
    [{ resetWord: { automaton } }, "SAT"],
    [{ homingSequence: { automaton } }, "QBF"],
    [{ minimalDfa: { sample } }, "SAT"],
  ];
  for (const [problem, method] of cases) {
    for (const certify of ["WITNESS", "FULL"]) {
      const solving = solve(problem, { backend: "naysayer", method, certify }, environment);
      await assert.rejects(solving, { code: "BACKEND_FAILED", message: /naysayer claimed/ });
    }
  }
});

test("a status that nothing proves says on whose word it rests", async () => {
  const environment = { backends: [naysayer], budget: new Budget(), inlineCertificateBytes: 1e6, onProgress() {} };
  const problem = { resetWord: { automaton: { definition: cerny(4) }, maxLength: 5 } };
  const unproved = await solve(problem, { backend: "naysayer", certify: "WITNESS" }, environment);
  assert.match(unproved.warnings[0], /INFEASIBLE is not proved: it rests on the word of the backend naysayer/);
  assert.deepEqual((await solve(problem, { backend: "naysayer" }, environment)).warnings, []);
  const optimal = await solve(
    { resetWord: { automaton: { definition: cerny(4) } } },
    { certify: "WITNESS" },
    environment,
  );
  assert.match(optimal.warnings[0], /OPTIMAL is not proved/);
});
