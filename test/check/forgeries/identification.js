// Specifications, their machines, and the proofs `clique`, `violation`, `refinement` and `impossibility`.
import { feasible, infeasible, solved } from "../documents.js";

const [A, B] = [0, 1];
const [X, Y] = [0, 1];
const step = (letter, action) => ({ letters: [letter], actions: [action] });
const edge = (letter, action, to = 0) => ({ letter, actions: [action], to });
const never = (action) => [
  ["action", action],
  ["not", 0],
  ["G", 1],
];

/** The machine that answers a with x for ever satisfies it. */
const PLAIN = {
  kind: "identifyFsm",
  events: ["a", "b"],
  variables: [],
  actions: ["x", "y"],
  scenarios: [[step(A, X)]],
  negativeScenarios: [],
  formulas: [never(Y)],
  complete: false,
  maxStates: 1,
};

const machine = (changes, edges = [edge(A, X)]) => feasible({ ...PLAIN, ...changes }, 1, { transitions: [edges] });
const clique = (...nodes) => infeasible(PLAIN, { kind: "clique", nodes });
const run = (action, more) => ({ formula: 0, steps: [{ letter: A, actions: [action] }], loop: null, ...more });
const violation = (counterexample) => infeasible(PLAIN, { kind: "violation", counterexample });

const REFINEMENT = {
  kind: "refinement",
  encoding: { name: "fsm", version: 1 },
  order: "none",
  monitors: false,
  counterexamples: [],
  data: [],
};
const refinement = (changes, problem = PLAIN) => infeasible(problem, { ...REFINEMENT, ...changes });

/** It takes two states, as the counterexamples of its proof show. */
const TOGGLE = await solved(
  { identifyFsm: { scenarios: "a\nx\n", ltl: "G(!action(x) || X(action(y) && !action(x)))" } },
  { method: "SAT", ltlEncoding: "COUNTEREXAMPLES" },
);
/** No complete machine can foresee the next event. */
const FORESIGHT = await solved({
  identifyFsm: { scenarios: "a\nx\n", events: ["a", "b"], complete: true, ltl: "G(action(x) <-> X(event(a)))" },
});
const withProof = (real, changes) => ({ ...real, proof: { ...real.proof, ...changes } });
const withProblem = (real, changes) => ({ ...real, problem: { ...real.problem, ...changes } });
const strategy = (...places) => withProof(FORESIGHT, { strategy: places });

/** One state makes one error on it. */
const NOISY = { ...PLAIN, formulas: [], scenarios: [[step(A, X), step(A, Y), step(A, X)]], maxErrors: 1 };
const NOISY_TOGGLE = await solved({ identifyFsm: { scenarios: "a;a;a;a;a;a\nx;y;x;y;x;y", maxErrors: 2 } });
const withOther = (transitions) => feasible(PLAIN, 1, { transitions: [[edge(A, X)]], others: [{ transitions }] });

export const FORGERIES = {
  "too many variables": [machine({ variables: [..."cdefghijklmnopqr"] }), /variables: 16, where the limit is/],
  "a scenario with a foreign action": [machine({ negativeScenarios: [[step(A, 9)]] }), /an action is out of range/],
  "a step of two events": [
    machine({ scenarios: [[{ letters: [A, B], actions: [X] }]] }, [edge(A, X), edge(B, X)]),
    /letters of two events/,
  ],
  "a foreign initial action": [machine({ moore: { initialActions: [9] } }), /an action is out of range/],
  "a formula with a foreign action": [machine({ formulas: [never(9)] }), /formula has an index that is out of range/],
  "a formula that is too deep": [
    machine({ formulas: [[["true"], ...Array.from({ length: 31 }, (_, at) => ["G", at])]] }),
    /too many temporal operators/,
  ],

  "a machine that is not complete": [machine({ complete: true }), /state 0 lacks a transition/],
  "a dead end that evades a formula": [machine({ scenarios: [], formulas: [[["false"]]] }, []), /lacks a transition/],
  "a machine with a choice": [machine({ complete: true }, [edge(A, X), edge(A, X)]), /two transitions for one letter/],
  "a machine with a foreign letter": [machine({ complete: true }, [edge(A, X), edge(9, X)]), /a letter or an action/],
  "a transition to no state": [machine({ formulas: [] }, [edge(A, X, 1)]), /transition to no state/],
  "a Moore state with two outputs": [machine({ moore: { initialActions: [Y] } }), /other actions than it shows/],
  "a machine that leaves a scenario": [machine({ scenarios: [[step(A, X), step(A, Y)]] }), /not follow scenario 1/],
  "a machine that follows a negative scenario": [
    machine({ negativeScenarios: [[step(A, X), step(A, X)]] }),
    /follows negative scenario 1/,
  ],
  "a machine that violates a formula": [machine({ formulas: [never(Y), never(X)] }), /violates formula 2/],

  "a further machine that leaves a scenario": [withOther([[edge(B, X)]]), /not follow scenario 1/],
  "a further machine of another size": [withOther([[edge(A, X, 1)], [edge(A, X)]]), /machines differ in size/],

  "errors beside a formula": [machine({ maxErrors: 1 }), /maxErrors does not go with/],
  "a machine with too many errors": [machine(NOISY, [edge(A, Y)]), /gets 2 steps wrong, and only 1 may be/],
  "a missing transition as an error": [machine({ ...NOISY, maxErrors: 9 }, [edge(B, X)]), /not follow scenario 1/],
  "a clique that noise could break": [
    infeasible(NOISY, { kind: "clique", nodes: [0, 1] }),
    /not allow for wrong steps/,
  ],
  "a refutation that knows no noise": [refinement({}, NOISY), /not allow for wrong steps/],
  "contradictions within the allowance": [
    infeasible({ ...NOISY, scenarios: [[step(A, X)], [step(A, Y)]] }, { kind: "contradictions" }),
    /do not make too many errors/,
  ],
  "contradictions without an allowance": [infeasible(PLAIN, { kind: "contradictions" }), /do not make too many errors/],
  "a search tree for fewer errors": [withProblem(NOISY_TOGGLE, { maxErrors: 3 }), /leaves out the case/],

  "a clique that is too small": [clique(0), /only 1 members/],
  "a member that is no node": [clique(9, 0), /clique names a node that the scenario tree does not have/],
  "members that do not clash": [clique(0, 1), /nodes 0 and 1 do not clash/],
  "a violation of no formula": [violation(run(X, { formula: 1 })), /counterexample has an index that is out of range/],
  "a violation with a foreign action": [violation(run(9)), /an action is out of range/],
  "a run that violates nothing": [violation(run(X)), /does not violate formula 1/],
  "a violation that can be avoided": [violation(run(Y)), /scenarios do not demand/],

  "a later encoding": [refinement({ encoding: { name: "fsm", version: 2 } }), /no such encoding/],
  "a refinement for all bounds": [refinement({}, { ...PLAIN, maxStates: null }), /at most 100000 states/],
  "an order by nodes that do not clash": [refinement({ order: [0, 0] }), /do not clash/],
  "a precedence of no node": [refinement({ precedence: [9] }), /proof.precedence names a node/],
  "a forbidden run that is allowed": [
    withProblem(TOGGLE, { formulas: [[["true"]]] }),
    /counterexample 1 does not violate formula 1/,
  ],
  "a forbidden loop that is allowed": [refinement({ counterexamples: [run(X, { loop: 0 })] }), /does not violate/],
  "a refutation without its counterexamples": [withProof(TOGGLE, { counterexamples: [] }), /LRAT/],

  "a strategy against a partial machine": [withProblem(FORESIGHT, { complete: false }), /not complete/],
  "no strategy": [withProof(FORESIGHT, { strategy: null }), /some run meets/],
  "a strategy that loses": [strategy([A, 0]), /some run meets/],
  "an empty strategy": [strategy(), /the strategy has/],
  "a strategy with a foreign letter": [strategy([2, 0]), /the strategy has/],
  "a strategy that leads nowhere": [strategy([A, 5]), /the strategy has/],
  "a strategy that begins with a question": [strategy([X, 0, 0]), /the strategy has/],
  "a question that hides the answer by leading to itself": [strategy([A, 1], [X, 1, 1]), /the strategy has/],
  "a clash of no demands": [withProof(FORESIGHT, { formulas: [] }), /some run meets/],
  "a clash of a foreign formula": [withProof(FORESIGHT, { formulas: [1] }), /proof.formulas has an index/],
  "a clash at no node": [
    infeasible(PLAIN, { kind: "impossibility", formulas: [0], negativeScenarios: [], node: 2, strategy: null }),
    /not in the scenario tree/,
  ],
};
