// Small specifications, and plain judges of suites that share nothing with the product.
// A machine is { transitions, shown }, starts in "s0", and has `shown` by state if it is a Moore machine.
import { Budget } from "#src/logic/budget.js";
import { factsOf, unpackTests } from "#src/model/conformance/packed-suite.js";
import { testSuite } from "#src/runtime/tasks/suites.js";

export const context = { budget: new Budget() };
export const range = (length) => [...Array(length).keys()];

/** As the library's testSuite, but in this process. */
export async function suiteHere(input) {
  const suite = await testSuite({ input, inlineCertificateBytes: Infinity }, context);
  return { ...factsOf(suite), certificate: suite.certificate, tests: [...unpackTests(suite)] };
}

/** `kind` is mealy, partial, moore or cubes. */
export function randomMachine(random, states, inputs, kind = "mealy") {
  const pick = (list) => list[random.below(list.length)];
  const shown = kind === "moore" && Object.fromEntries(range(states).map((state) => [`s${state}`, pick("xy")]));
  const transitions = range(states * inputs)
    .filter((cell) => cell === 0 || kind !== "partial" || random.below(4) > 0)
    .map((cell) => {
      const to = `s${random.below(states)}`;
      const output = shown ? shown[to] : pick(kind === "cubes" ? "0011-" : "xy");
      return { from: `s${Math.floor(cell / inputs)}`, input: "abcde"[cell % inputs], output, to };
    });
  return { transitions, ...(shown && { shown }) };
}

export function inputOf({ transitions, shown }) {
  const stateOutputs = shown && Object.entries(shown).map(([state, output]) => ({ state, output }));
  const dontCareOutputs = transitions.some(({ output }) => output === "-");
  return { definition: { initialStates: ["s0"], transitions, stateOutputs, dontCareOutputs } };
}

export function moveOf({ transitions }, state, input) {
  return transitions.find((each) => each.from === state && each.input === input);
}

const allows = (expected, observed) => observed !== undefined && (expected === "-" || expected === observed);

/** A shortest word of the specification to which the system gives a wrong output, or none. */
export function difference(specification, system) {
  const words = new Map([["s0 s0", []]]);
  for (const [pair, word] of words) {
    const [p, q] = pair.split(" ");
    for (const { input, output, to } of specification.transitions.filter(({ from }) => from === p)) {
      const move = moveOf(system, q, input);
      if (!allows(output, move?.output)) return [...word, input];
      if (!words.has(`${to} ${move.to}`)) words.set(`${to} ${move.to}`, [...word, input]);
    }
  }
  return undefined;
}

/**
 * Whether every system of at most `most` states that passes the words conforms. It tries them all. With `isMoore`, only
 * those in which all ways into a state give one output. No system's output before any input is looked at.
 */
export function isComplete(specification, words, most, isMoore = false) {
  const steps = words.flatMap((word) => {
    let state = "s0";
    const moves = word.map((input) => {
      const move = moveOf(specification, state, input);
      state = move.to;
      return move;
    });
    return [null, ...moves];
  });
  const system = { transitions: [] };
  function conforms(start, first, shown) {
    for (let at = start, from = first; at < steps.length; at++) {
      const move = steps[at] && moveOf(system, from, steps[at].input);
      if (steps[at] && !move) return branches(at, from, shown);
      if (move && !allows(steps[at].output, move.output)) return true;
      from = move?.to ?? "s0";
    }
    return !difference(specification, system);
  }
  function branches(at, from, shown) {
    const { input, output: expected } = steps[at];
    return [...(expected === "-" ? "01" : expected)].every((output) =>
      range(Math.min(shown.length + 1, most)).every((to) => {
        if (isMoore && (shown[to] ?? output) !== output) return true;
        system.transitions.push({ from, input, output, to: `s${to}` });
        const holds = conforms(at + 1, `s${to}`, Object.assign([...shown], { [to]: output }));
        system.transitions.pop();
        return holds;
      }),
    );
  }
  return conforms(0, "s0", [undefined]);
}

export const wordsOf = ({ tests }) => tests.map(({ steps }) => steps.map(({ input }) => input));

/** A system for the runner. `choose` picks among several transitions. */
export function systemOf({ transitions, shown }, { start = "s0", choose = ([first]) => first } = {}) {
  let state = start;
  return {
    reset() {
      state = "s0";
      return shown?.s0;
    },
    step(input) {
      const move = choose(transitions.filter((each) => each.from === state && each.input === input));
      state = move.to;
      return move.output;
    },
  };
}
