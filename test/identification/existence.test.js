// Whether any machine exists: every random specification gets a machine or a proof, and never both.
import assert from "node:assert/strict";
import { test } from "node:test";
import { taskOf } from "#src/encodings/identification/task.js";
import { Budget } from "#src/logic/budget.js";
import { Random } from "#src/model/random.js";
import { backtrack } from "#src/problems/identification/backtracking.js";
import { verify } from "#src/runtime/certificates/verify.js";
import { prepare } from "../support/instances.js";
import { randomFormula } from "../support/ltl.js";
import { range, solveHere } from "../support/words.js";

const identify = (input) =>
  solveHere({ identifyFsm: input }, { method: "SAT" }, new Budget(performance.now() + 60_000));
const check = (document) => verify(JSON.stringify(document), undefined, new Budget());
const ATOMS = [
  ["event", "a"],
  ["action", "z"],
  ["action", "z"],
  ["variable", "x"],
];

function randomInput(seed) {
  const random = new Random(seed);
  const scenario = (action) => {
    const steps = range(1 + random.below(2)).map(() => ["a", "b", "a[x]"][random.below(3)]);
    return `${steps.join(";")}\n${steps.map(() => action()).join(";")}\n`;
  };
  const formula = () => randomFormula(random, 1 + random.below(2), ATOMS)[0];
  return {
    scenarios: seed % 3 ? scenario(() => (random.below(2) ? "z" : "")) : "",
    negativeScenarios: seed % 4 ? "" : `b;${scenario(() => "").replace("\n", "\n;")}`,
    ltl: `G(${formula()} -> X(${formula()}))\n${seed % 2 ? `G(F(${formula()})) && F(G(${formula()}))` : formula()}`,
    complete: seed % 2 === 0,
    events: ["a", "b"],
    actions: ["z"],
    variables: ["x"],
  };
}

test("a clash is not passed off as the smallest where a longer strategy might show a smaller one", async () => {
  const ltl = `${"X(".repeat(20)}event(a)${")".repeat(20)}\nG(action(z))\nG(!action(z))`;
  const reason = async (complete) => (await identify({ scenarios: "", ltl, events: ["a", "b"], complete })).reason;
  assert.match(await reason(true), /line 1, [^;]*$|Fewer of them may clash too/);
  assert.match(await reason(false), /line 2.*line 3, "G\(!action\(z\)\)"\.$/);
});

test("every specification ends with a machine or with a proof, and no proof passes where a machine exists", async () => {
  const [feasible, proofs] = [[], []];
  for (const input of range(110).map(randomInput)) {
    const { status, certificate } = await identify(input).catch((error) => {
      assert.match(error.message, /is forbidden/);
      return {};
    });
    if (!status) continue;
    const document = JSON.parse(certificate.document);
    assert.ok(["OPTIMAL", "INFEASIBLE"].includes(status), JSON.stringify(input));
    if (status === "OPTIMAL") feasible.push(document.problem);
    else assert.equal(backtrack(taskOf(prepare({ identifyFsm: input }).instance, new Budget()), 1).fsm, undefined);
    if (document.proof.kind === "impossibility") proofs.push(document);
  }
  const games = proofs.filter(({ proof }) => proof.strategy).length;
  assert.ok(
    feasible.length > 25 && games > 10 && proofs.length > games + 3,
    `${[feasible.length, games, proofs.length]}`,
  );
  for (const problem of feasible) {
    const demands = { formulas: [0, 1], negativeScenarios: [...problem.negativeScenarios.keys()] };
    for (const document of proofs)
      assert.equal(check({ ...document, problem, proof: { ...document.proof, ...demands } }).valid, false);
  }
});

test("the reason names a smallest set that clashes", async () => {
  const ltl = [
    "G(action(p) -> F(action(q)))",
    "G(action(q) -> F(action(r)))",
    "G(!action(r))",
    "G(action(p) -> X(false))",
  ];
  for (const [input, reason] of [
    [
      { scenarios: "b\ny\n\na\np", ltl: ltl.slice(0, 3).join("\n") },
      /^No machine .*scenario at line 4; .*line 1, .*line 2, .*line 3, [^;]*$/,
    ],
    [
      { scenarios: "a\np", ltl: [...ltl.slice(0, 3), "G(action(p) -> X(event(a) && event(b)))"].join("\n") },
      /scenario at line 1; the formula at line 4, [^;]*$/,
    ],
    [
      { scenarios: "a\ny", ltl: "G(F(action(y)))\nF(G(!action(y)))" },
      /these: the formula at line 1, [^;]*; the formula at line 2, [^;]*$/,
    ],
    [
      { scenarios: "a\ny", negativeScenarios: "a; a\ny;", ltl: "X(!action(y))" },
      /scenario at line 1; the negative scenario at line 1; the formula/,
    ],
    [{ scenarios: "a[x | u]\ny\n\na[!x]\ny", ltl: "variable(x) <-> X(action(y))" }, /the scenario at line 1; /],
  ]) {
    assert.match((await identify(input)).reason, reason);
  }
});

test("a strategy shows that no complete machine foresees its input", async () => {
  const input = { scenarios: "a\nx\n", events: ["a", "b"], complete: true, ltl: "G(action(x) <-> X(event(a)))" };
  const { reason, certificate } = await identify(input);
  assert.match(reason, /^No complete machine .* cannot foresee/);
  assert.equal(check(JSON.parse(certificate.document)).reason, null);
});
