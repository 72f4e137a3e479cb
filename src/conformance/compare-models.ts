// Compares two deterministic machines breadth first, with union-find, after Hopcroft and Karp, "A Linear Algorithm for
// Testing Equivalence of Finite Automata": if all linked states agree on each input, and lead to linked states, no word
// over the specification's inputs tells the models apart. A pair is skipped when earlier pairs already link its states:
// any word that parts it parts one of those, so the word found is a shortest. With don't cares in the outputs, or
// where unspecified inputs pass, agreeing is not transitive, and only a pair that was itself visited is skipped.
import type { Budget } from "../logic/budget.js";
import { type Automaton, cellOf, inputsAt } from "../model/automata/automaton.js";
import { areCubes, intersection, leastIn, overlap, splitCubes } from "../model/automata/cubes.js";
import type { Coverage, Divergence, TestVerdict } from "../model/conformance/shapes.js";
import { NameTable } from "../model/names.js";
import { allows, coverageOf, stateOutputOf } from "./outputs.js";

const NAME = "equivalence";

/** An input, with its index in the specification and in the model where they have it. */
interface SharedInput {
  name: string;
  own?: number;
  theirs?: number;
}

type InputsAt = (left: number, right: number) => readonly SharedInput[];

/** One bit string for each class that the two states tell apart. */
function bitStringsAt(specification: Automaton, model: Automaton): InputsAt {
  const fits = (name: string): boolean => areCubes([specification.inputs[0], name]);
  return (left, right): SharedInput[] => {
    const own = inputsAt(specification, left);
    const theirs = inputsAt(model, right).filter((input) => fits(model.inputs[input]));
    const cubes = [...own.map((input) => specification.inputs[input]), ...theirs.map((input) => model.inputs[input])];
    return splitCubes(cubes).flatMap(({ cube, members }) => {
      const specified = specification.inputs.find((input) => overlap(input, cube));
      if (specified === undefined) return [];
      const last = members[members.length - 1];
      return { name: leastIn(intersection(cube, specified)), own: own[members[0]], theirs: theirs[last - own.length] };
    });
  };
}

function inputsToTry(specification: Automaton, model: Automaton): InputsAt {
  const hasCubes = specification.dontCareInputs || model.dontCareInputs;
  if (hasCubes && areCubes(specification.inputs)) return bitStringsAt(specification, model);
  const modelInputs = new NameTable(model.inputs);
  const all = specification.inputs.map((name, own) => ({ name, own, theirs: modelInputs.find(name) }));
  return () => all;
}

/** Says of each pair whether it is new. */
function pairFilter(
  specification: Automaton,
  model: Automaton,
  isTransitive: boolean,
): (left: number, right: number) => boolean {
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

/** The one transition of a deterministic machine, if it has one. */
function transitionOn(machine: Automaton, state: number, input: number | undefined): number | undefined {
  const { offsets } = machine;
  const cell = cellOf(machine, state, input ?? 0);
  return input === undefined || offsets[cell] === offsets[cell + 1] ? undefined : offsets[cell];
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

  const inputsOf = inputsToTry(specification, model);
  const isNew = pairFilter(specification, model, !specification.dontCareOutputs && !allowsUnspecified);
  const pairs = [{ left: start, right: modelStart, parent: -1, input: "" }];
  isNew(start, modelStart);
  for (const [index, { left, right }] of pairs.entries()) {
    budget.check();
    for (const { name: input, own, theirs } of inputsOf(left, right)) {
      const taken = transitionOn(specification, left, own);
      const modelTaken = transitionOn(model, right, theirs);
      if (taken === undefined && (allowsUnspecified || modelTaken === undefined)) continue;
      const expected = said(specification, taken);
      const observed = said(model, modelTaken);
      if (taken === undefined || modelTaken === undefined || !allows(specification, expected[0], observed[0])) {
        const word = [input];
        for (let at = index; at > 0; at = pairs[at].parent) word.push(pairs[at].input);
        return outcome({
          test: NAME,
          step: word.length,
          word: word.reverse(),
          expected,
          observed,
          state: specification.states[left],
        });
      }
      covered[taken] = 1;
      const next = { left: specification.targets[taken], right: model.targets[modelTaken], parent: index, input };
      if (isNew(next.left, next.right)) pairs.push(next);
    }
  }
  return outcome(null);
}
