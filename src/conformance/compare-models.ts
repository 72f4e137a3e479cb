// Compares two deterministic machines breadth first, with union-find, after Hopcroft and Karp, "A Linear Algorithm for
// Testing Equivalence of Finite Automata": if all linked states agree on each input, and lead to linked states, no word
// over the specification's inputs tells the models apart. A pair is skipped when earlier pairs already link its states:
// any word that parts it parts one of those, so the word found is a shortest. With don't cares in the outputs, or
// where unspecified inputs pass, agreeing is not transitive, and only a pair that was itself visited is skipped.
import type { Budget } from "../logic/budget.js";
import type { Automaton } from "../model/automata/automaton.js";
import { areCubes, intersection, leastIn, overlap } from "../model/automata/cubes.js";
import type { Coverage, Divergence, TestVerdict } from "../model/conformance/shapes.js";
import { allows, coverageOf, stateOutputOf } from "./outputs.js";
import { bitStringsAt, type InputsAt, namedInputs, type PairFilter, Product } from "./product.js";

const NAME = "equivalence";

function inputsToTry(specification: Automaton, model: Automaton): InputsAt {
  const { inputs } = specification;
  const hasCubes = specification.dontCareInputs || model.dontCareInputs;
  if (!hasCubes || !areCubes(inputs)) return namedInputs(specification, model, inputs);
  return bitStringsAt(specification, model, (cube) => {
    const specified = inputs.find((input) => overlap(input, cube));
    return specified && leastIn(intersection(cube, specified));
  });
}

function pairFilter(specification: Automaton, model: Automaton, isTransitive: boolean): PairFilter {
  const shift = specification.states.length;
  if (!isTransitive) {
    const seen = new Set<number>();
    return (left, right) => seen.size < seen.add(right * shift + left).size;
  }
  const links = Int32Array.from({ length: shift + model.states.length }, (_, state) => state);
  const leader = (state: number): number => {
    let at = state;
    for (; links[at] !== at; at = links[at]) links[at] = links[links[at]];
    return at;
  };
  return (left, right): boolean => {
    if (leader(left) === leader(shift + right)) return false;
    links[leader(left)] = leader(shift + right);
    return true;
  };
}

function said({ outputs, emissions }: Automaton, transition: number | undefined): (string | null)[] {
  return transition === undefined ? [] : [outputs[emissions[transition]] ?? null];
}

export function compareModels(
  specification: Automaton,
  model: Automaton,
  allowsUnspecified: boolean,
  budget: Budget,
): { verdict: TestVerdict; coverage: Coverage } {
  const covered = new Uint8Array(specification.targets.length);
  const outcome = (divergence: Divergence | null): ReturnType<typeof compareModels> => ({
    verdict: { name: NAME, divergence },
    coverage: coverageOf(covered),
  });
  const start = specification.initialStates[0];
  const modelStart = model.initialStates[0];
  if (specification.stateOutputs && model.stateOutputs) {
    const expected = stateOutputOf(specification, start);
    const observed = stateOutputOf(model, modelStart);
    if (expected !== observed)
      return outcome({ test: NAME, step: 0, word: [], expected: [expected], observed: [observed] });
  }

  const isNew = pairFilter(specification, model, !specification.dontCareOutputs && !allowsUnspecified);
  const product = new Product(specification, model, inputsToTry(specification, model), isNew);
  for (const [pair, steps] of product.walk(budget)) {
    for (const { input, left: taken, right: modelTaken } of steps) {
      if (taken === undefined && allowsUnspecified) continue;
      const expected = said(specification, taken);
      const observed = said(model, modelTaken);
      if (taken === undefined || modelTaken === undefined || !allows(specification, expected[0], observed[0])) {
        const word = [...product.wordTo(pair), input];
        const state = specification.states[product.pairs[pair].left];
        return outcome({ test: NAME, step: word.length, word, expected, observed, state });
      }
      covered[taken] = 1;
    }
  }
  return outcome(null);
}
