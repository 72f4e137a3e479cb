import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { encodeFsm, FSM_ENCODING } from "#src/encodings/identification/index.js";
import { taskOf } from "#src/encodings/identification/task.js";
import { Budget } from "#src/logic/budget.js";
import { Random } from "#src/model/random.js";
import { checkLtl } from "#src/runtime/tasks/ltl-check.js";
import { prepare } from "../support/instances.js";
import { randomFormula } from "../support/ltl.js";
import { needs } from "../support/programs.js";
import { range, solveHere } from "../support/words.js";

const identify = (input, options, budget) => solveHere({ identifyFsm: input }, options, budget);
const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");
const DOOR = { scenarios: example("door.sc"), ltl: example("door.ltl") };

/** All machines of one or two states over the events a and b, whose actions are none, z, or z twice. */
const SMALL_MACHINES = [1, 2].map((size) => {
  const options = [
    null,
    ...range(size).flatMap((to) => [[], ["z"], ["z", "z"]].map((actions) => ({ actions, to: `${to}` }))),
  ];
  const machines = range(options.length ** (2 * size)).map((code) => {
    const cells = range(2 * size).map((cell) => [
      cell,
      options[Math.floor(code / options.length ** cell) % options.length],
    ]);
    const transitions = cells.flatMap(([cell, option]) =>
      option ? { from: `${cell >> 1}`, event: "ab"[cell & 1], trueVariables: [], ...option } : [],
    );
    return { initialState: "0", transitions };
  });
  return machines.filter(({ transitions }) => new Set(transitions.map(({ from }) => from)).size === size);
});

function follows({ transitions }, steps) {
  let state = "0";
  return steps.every(([event, actions]) => {
    state = transitions.find((t) => t.from === state && t.event === event && `${t.actions}` === actions)?.to;
    return state !== undefined;
  });
}

function randomCase(seed) {
  const random = new Random(seed);
  const scenario = () => range(1 + random.below(3)).map(() => ["ab"[random.below(2)], random.below(2) ? "z" : ""]);
  const [positives, negatives] = [random.below(3), random.below(2)].map((count) => range(count).map(scenario));
  const text = (list) =>
    list
      .map((steps) => `${steps.map(([event]) => event).join(";")}\n${steps.map(([, z]) => z).join(";")}\n`)
      .join("\n");
  const [formula] = randomFormula(random, 1 + random.below(3), [
    ["event", "a"],
    ["action", "z"],
  ]);
  const ltl = seed % 2 ? `G(${formula})` : formula;
  const complete = random.below(3) === 0;
  const meets = (machine, size) =>
    (!complete || machine.transitions.length === 2 * size) &&
    positives.every((steps) => follows(machine, steps)) &&
    !negatives.some((steps) => follows(machine, steps)) &&
    checkLtl({ machine, ltl }, { budget: new Budget() }).holds;
  const input = {
    scenarios: text(positives),
    negativeScenarios: text(negatives),
    ltl,
    complete,
    events: ["a", "b"],
    actions: ["z"],
    maxStates: 2,
  };
  return {
    input,
    size: 1 + SMALL_MACHINES.findIndex((machines, at) => machines.some((machine) => meets(machine, at + 1))),
  };
}

const CASES = range(130).map(randomCase);
const ROUTES = [
  [{}, 130],
  [{ method: "SEARCH" }, 130],
  [{ method: "SAT", symmetryBreaking: "BFS" }, 130],
  [{ method: "SAT", ltlEncoding: "COUNTEREXAMPLES", symmetryBreaking: "NONE" }, 130],
  [{ method: "EXPANDED_SAT" }, 130],
  [{ method: "QBF" }, 130],
  [{ backend: "z3" }, 10],
  [{ backend: "cadical" }, 15],
  [{ backend: "depqbf" }, 15],
];

for (const [options, count] of ROUTES) {
  const programs = ["cadical", "depqbf"].includes(options.backend) ? needs(options.backend) : {};
  test(`identification with ${JSON.stringify(options)} agrees with brute force`, programs, async () => {
    for (const { input, size } of CASES.slice(0, count)) {
      const result = await identify(input, options).catch((error) => {
        assert.match(error.message, /scenario at line/);
        return { certificate: { proves: ["INFEASIBILITY"] } };
      });
      const found = [result.machine?.states.length ?? 0, result.certificate.proves.at(-1)];
      assert.deepEqual(found, [size, size ? "OPTIMALITY" : "INFEASIBILITY"], JSON.stringify(input));
    }
  });
}

test("all methods agree on a machine with guards, whose other forms are right too", async () => {
  const routes = [
    {},
    { method: "SEARCH" },
    { method: "EXPANDED_SAT" },
    { method: "SAT", ltlEncoding: "COUNTEREXAMPLES", symmetryBreaking: "BFS" },
  ];
  for (const options of routes) {
    const { machine, certificate } = await identify(DOOR, options);
    assert.deepEqual([machine.states.length, certificate.proves.length], [3, 2]);
    assert.equal(machine.transitions.length, 12);
    assert.match(machine.dot, /push \[!card \| !pin\]/);
    for (const form of [{ machine }, { automaton: { text: machine.dot } }])
      assert.ok(checkLtl({ ...form, ltl: DOOR.ltl }, { budget: new Budget() }).holds);
    const { inputs, transitions } = machine.automaton;
    assert.equal(transitions.length, machine.transitions.length);
    assert.notEqual(
      (await solveHere({ homingSequence: { automaton: { definition: { inputs, transitions } } } })).status,
      "UNKNOWN",
    );
  }
});

test("without scenarios or events, a complete machine is built from the formulas alone", async () => {
  const ltl = "G(!(action(p) && action(q)))\nG(variable(u) -> F(action(p)))\nG(variable(v) -> F(action(q)))";
  const { machine, warnings } = await identify({ scenarios: "", ltl, complete: true });
  assert.deepEqual([machine.states.length, machine.transitions.length], [2, 8]);
  assert.match(warnings.join("\n"), /^The file of scenarios is empty.*\nNothing names an event.*$/);
});

test("what is wrong with a specification is said with its lines", async () => {
  const refused = (input, message, code = "BAD_USER_INPUT") => assert.rejects(identify(input), { code, message });
  await refused(
    { scenarios: "a[x]; b\ny; y\n\n\na[x | w]; b\ny; z\n" },
    /line 5.*\[z\] here, but \[y\] in the scenario at line 1/,
  );
  await refused(
    { scenarios: "\na; b\ny; z", negativeScenarios: "b\n\na\ny" },
    /negativeScenarios, line 3.*scenario at line 2/,
  );
  await refused({ scenarios: "a; b[x & ]\ny; z" }, /line 1, column 9/);
  await refused({ scenarios: "a; b\ny" }, /2 events.*actions for 1/);
  await refused({ scenarios: "a[x & !x]\n" }, /no values/);
  await refused(
    {
      scenarios: `a[${range(40)
        .map((at) => `x${at}`)
        .join("&")}]\n`,
    },
    /variables: 40, where the limit is 10/,
    "LIMIT_EXCEEDED",
  );
  const { status, reason, certificate } = await identify({
    scenarios: "a\ny\n\nb; a\n; x\n",
    ltl: "true\nG(!action(x))",
  });
  assert.deepEqual([status, certificate.proves], ["INFEASIBLE", ["INFEASIBILITY"]]);
  assert.match(reason, /scenario at line 4 .* formula at line 2/);
});

test("a formula that would outgrow the memory is not built", async () => {
  const events = range(60).map((at) => `e${at}`);
  const input = { scenarios: "e0; e0; e0; e0\n;;;", ltl: "G(!(event(e0) && X(X(X(X(event(e0)))))))", events };
  const budget = new Budget(Infinity, process.memoryUsage.rss() + 2 ** 28);
  const { status, limit, warnings } = await identify(input, { method: "EXPANDED_SAT" }, budget);
  assert.deepEqual([status, limit], ["UNKNOWN", "MEMORY"]);
  assert.match(warnings[0], /expanded formula .* MB, which outgrows/);
});

test("version 1 of the encoding is frozen", () => {
  const { instance } = prepare({ identifyFsm: { ...DOOR, negativeScenarios: "wait; wait\n;\n" } });
  const counterexamples = [null, 0].map((loop) => ({ formula: 0, steps: [{ letter: 1, actions: [] }], loop }));
  const hash = createHash("sha256");
  for (const order of ["bfs", "none", [1, 0]]) {
    hash.update(
      encodeFsm(taskOf(instance, new Budget()), 3, {
        order,
        monitors: true,
        counterexamples,
      }).machine.cnf.literals.join(),
    );
  }
  assert.deepEqual([FSM_ENCODING.version, hash.digest("hex").slice(0, 16)], [1, "673ee2f5428cfd31"]);
  const ltl = `${DOOR.ltl}\nG(F(action(lock)))`;
  const task = taskOf(prepare({ identifyFsm: { ...DOOR, ltl, moore: true } }).instance, new Budget());
  const shape = { order: [1], precedence: [2, 0], apart: true, monitors: true, cycles: true, counterexamples };
  const more = createHash("sha256").update(encodeFsm(task, 3, shape).machine.cnf.literals.join());
  assert.equal(more.digest("hex").slice(0, 16), "fed6caedb6ee0448");
});
