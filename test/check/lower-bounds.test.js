import assert from "node:assert/strict";
import { test } from "node:test";
import { createBackends } from "#adapters/index.js";
import { Budget, LimitReached } from "#src/logic/budget.js";
import { Findings } from "#src/problems/findings.js";
import { verify } from "#src/runtime/certificates/verify.js";
import { solve } from "#src/runtime/solve/index.js";
import { problemsOf } from "../support/problems.js";
import { certomata, hardAutomaton, onCountedClock } from "../support/service.js";
import { range, solveHere } from "../support/words.js";

const DEADLINE = 1e9;
const check = (document) => verify(JSON.stringify(document), undefined, new Budget());

/** The time is up at the given look at the budget after the lower bound has first risen. */
async function cutShort(t, problem, options, looks, inlineCertificateBytes = Infinity) {
  let left = Infinity;
  const { refute } = Findings.prototype;
  t.mock.method(Findings.prototype, "refute", function (...parts) {
    refute.apply(this, parts);
    if (left === Infinity && parts[0] > 0) left = looks;
  });
  t.mock.method(Budget.prototype, "check", function () {
    if (this.shared.deadline <= DEADLINE && --left < 0) throw new LimitReached("TIME");
  });
  const environment = {
    backends: createBackends({}),
    budget: new Budget(DEADLINE),
    inlineCertificateBytes,
    onProgress() {},
  };
  return solve(problem, options, environment).finally(() => t.mock.reset());
}

test("wherever a limit ends a method, the certificate proves the lower bound and no higher one", async (t) => {
  const proved = new Set();
  for (const problem of range(3).flatMap(problemsOf)) {
    const { value: optimum, kind } = await solveHere(problem);
    for (const method of kind === "decomposeDfa" ? ["AUTO", "SAT"] : ["SEARCH", "SAT"]) {
      for (const looks of [0, 1, 3, 8, 30]) {
        const { status, lowerBound, certificate, warnings } = await cutShort(t, problem, { method }, looks);
        if (status === "OPTIMAL" || status === "INFEASIBLE" || lowerBound < (kind === "decomposeDfa" ? 3 : 2)) continue;
        assert.equal(certificate?.lowerBound, lowerBound, `${kind} by ${method}: ${warnings}`);
        assert.deepEqual(certificate.proves, status === "FEASIBLE" ? ["WITNESS"] : []);
        const document = JSON.parse(certificate.document);
        assert.deepEqual([check(document).lowerBound, check(document).claim], [lowerBound, status]);
        proved.add(`${kind} ${status}`);
        if (optimum === null) continue;
        const claim = { ...document.claim, lowerBound: optimum + 1 };
        assert.equal(check({ ...document, claim }).valid, false, `${kind} by ${method}`);
      }
    }
  }
  assert.equal(new Set([...proved].map((each) => each.split(" ")[0])).size, 9, [...proved].join());
  assert.ok(proved.has("resetWord UNKNOWN") && proved.has("resetWord FEASIBLE"));
});

test("a proof that is too large to return costs the witness nothing", async (t) => {
  const problem = { resetWord: { automaton: { text: hardAutomaton(60) } } };
  const { certificate, warnings } = await cutShort(t, problem, { method: "SEARCH" }, 0, 0);
  assert.deepEqual([certificate.proves, certificate.lowerBound], [["WITNESS"], undefined]);
  assert.match(warnings.join(), /lower bound of \d+ is not proved/);
});

test("the command says what a limited solve proves", () => {
  const args = ["reset", "-", "--time-limit", "600", "--threads", "1"];
  const { stdout } = certomata(args, { input: hardAutomaton(), env: onCountedClock() });
  const [, bound] = /none has a length below (\d+)/.exec(stdout);
  assert.match(stdout, new RegExp(`proves the witness and the lower bound of ${bound};`));
});
