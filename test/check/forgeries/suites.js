// Complete test suites, and the proofs `convergence` and `state-counting`.
import { certificate, table } from "../documents.js";

/** Each character of a test is an input. The machine starts in its first state. */
function suite(rows, words, proof, changes) {
  const machine = table(rows);
  const tests = words.map((word) => [...word].map((input) => input.charCodeAt(0) - "a".charCodeAt(0)));
  const classes = [...machine.states.keys()];
  return certificate(
    { kind: "testSuite", ...machine, initialState: 0, stateCount: classes.length, extraStates: 0, ...changes },
    { status: "FEASIBLE", value: tests.flat().length },
    { tests },
    { kind: "convergence", classes, ...proof },
  );
}

const TOGGLE = "p a x q, q a y p";
const ORDER = { cover: [0], order: [1] };
/** "aaa" is complete for two states. */
const toggle = (words, proof, changes) => suite(TOGGLE, words, { ...ORDER, ...proof }, changes);
const counting = (words, ...cliques) => suite(TOGGLE, words, { kind: "state-counting", cover: [0], cliques });
const HONEST = toggle(["aaa"]);

const specification = { text: "from,input,output,to\np,a,x,q\nq,a,y,p", initialState: "p" };
const against = (more) => ({ testSuite: { specification, ...more } });
const stepsOf = (word) => ({ steps: [...word].map((input) => ({ input })) });

export const FORGERIES = {
  "a suite in place of a word": [HONEST, /another problem/, { problem: { resetWord: { automaton: specification } } }],
  "another initial state": [
    HONEST,
    /another problem/,
    against({ specification: { ...specification, initialState: "q" } }),
  ],
  "too few extra states": [HONEST, /only 0 extra states/, against({ extraStates: 1 })],
  "a suite that cuts a test short": [HONEST, /cuts them short/, against({ suite: { tests: [stepsOf("aa")] } })],
  "a suite that is called optimal": [{ ...HONEST, claim: { status: "OPTIMAL", value: 3 } }, /only be claimed to be/],
  "too few steps": [{ ...HONEST, claim: { status: "FEASIBLE", value: 1 } }, /not the value that is claimed/],
  "an initial state that is none": [toggle(["aaa"], {}, { initialState: 9 }), /initialState is out of range/],
  "a foreign input": [toggle(["aaa", "b"]), /an input that is out of range/],
  "an undefined input": [suite("p a x q", ["aa"], { cover: [0], order: [] }), /test 1 has an input that the spec/],
  "too many extra states to check": [toggle(["aaa"], {}, { extraStates: 2 ** 31 - 1 }), /at most 100 extra states/],

  "a state without a class": [toggle(["aaa"], { classes: [0] }), /a class for each state/],
  "tests from another state": [toggle(["aaa"], {}, { initialState: 1 }), /initial state is not in class 0/],
  "more classes than states": [toggle(["aaa"], {}, { stateCount: 3 }), /more than the states/],
  "a class that is none": [toggle(["aaa"], { classes: [0, 2] }), /class of the state "q" is out of range/],
  "an empty class": [suite("p a x q, q a x p", ["aaa"], { ...ORDER, classes: [0, 0] }), /leaves a class empty/],
  "different states in one class": [
    toggle(["a"], { classes: [0, 0], cover: [], order: [0] }, { stateCount: 1 }),
    /"q" and "p" do not behave alike/,
  ],
  "a state that is called unreachable": [
    toggle([""], { classes: [0, -1], cover: [], order: [] }, { stateCount: 1 }),
    /leaves the classes/,
  ],
  "a choice": [suite("p a x p, p a y p", [""], { cover: [], order: [] }), /has a choice/],
  "a state output that no transition shows": [
    suite("p a x q, q a x p, p b y p, q b y q", ["aaa"], { cover: [0], order: [1, 2, 3] }, { stateOutputs: [0, 1] }),
    /hides its target's output/,
  ],

  "a cover that holds all transitions": [toggle(["aa"], { cover: [0, 1], order: [] }), /proof.cover does not hold/],
  "a cover that no test follows": [toggle([]), /no test begins with the cover's word to the state "p"/],
  "a transition twice": [toggle(["aaa"], { order: [1, 1] }), /proof.order/],
  "a transition that is left out": [toggle(["aa"], { order: [] }), /proof.order/],
  "states that are not told apart": [toggle(["a"]), /do not tell the states "p" and "q" apart/],
  "a target that is not identified": [toggle(["aa"]), /end of "a" from the state "q" from the state "q"/],
  "tests that stop before the extra state": [
    suite("p a x p", ["a"], { cover: [], order: [0] }, { extraStates: 1 }),
    /do not go on to the end of "a" "a"/,
  ],
  // A system of three states passes these tests and does not conform: its extra state stands for both p and q.
  "places on one way that are not told apart": [
    suite(
      "p a y q, p b y q, q a y p, q b x q",
      ["aabb", "abab", "baab", "bbbb"],
      { cover: [0], order: [1, 2, 3] },
      { extraStates: 1 },
    ),
    /end of "b" "a" from the state "p" from a state on the way there/,
  ],
  "a clique with a state twice": [counting(["aa"], [0, 0, 1]), /states of clique 1/],
  "a clique that is not told apart": [counting(["a"], [0, 1]), /states of clique 1/],
  "tests that stop before the count is full": [counting(["aa"], [0, 1]), /do not go on to the end of "a" "a"/],
};
