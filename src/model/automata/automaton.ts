import { sortNames } from "../names.js";
import { requireWithinLimit } from "../size-limits.js";
import { freeBits, overlap } from "./cubes.js";

export const NO_OUTPUT = -1;

/** The names of an automaton, and its marked states as indices. */
export interface Signature {
  readonly states: readonly string[];
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly initialStates: readonly number[];
  readonly acceptingStates: readonly number[];
  /** For each state its own output, or NO_OUTPUT. Missing when no state has one. */
  readonly stateOutputs?: readonly number[];
  /** The inputs are cubes, and those on which one state has transitions are disjoint. */
  readonly dontCareInputs?: boolean;
  /** The outputs are cubes, and a transition may give any bit string of its cube. */
  readonly dontCareOutputs?: boolean;
}

/**
 * A finite automaton or Mealy machine, possibly partial and nondeterministic. The transitions from state q on input a
 * are those from `offsets[cell]` to just before `offsets[cell + 1]`, where `cell = q * inputs.length + a`. They are
 * distinct, and sorted by output and then by target.
 */
export interface Automaton extends Signature {
  readonly offsets: Int32Array;
  readonly targets: Int32Array;
  /** The output of each transition, or NO_OUTPUT. */
  readonly emissions: Int32Array;
}

/** The place of a state and an input in a table that has a row for each state. */
export function cellOf({ inputs }: Pick<Signature, "inputs">, state: number, input: number): number {
  return state * inputs.length + input;
}

/** `transitions` holds four indices for each: from, input, output, to. Repeated transitions count once. */
export function createAutomaton(signature: Signature, transitions: ArrayLike<number>): Automaton {
  const { states, inputs, outputs, initialStates, acceptingStates } = signature;
  const { stateOutputs, dontCareInputs, dontCareOutputs } = signature;
  const cells = requireTableWithinLimits(states.length, inputs.length);
  const count = transitions.length / 4;
  requireWithinLimit("transitions", count);

  const ends = new Int32Array(cells + 1);
  for (let at = 0; at < transitions.length; at += 4) ends[transitions[at] * inputs.length + transitions[at + 1] + 1]++;
  for (let cell = 0; cell < cells; cell++) ends[cell + 1] += ends[cell];
  const keys = new Float64Array(count);
  for (let at = 0; at < transitions.length; at += 4) {
    const cell = transitions[at] * inputs.length + transitions[at + 1];
    keys[ends[cell]++] = (transitions[at + 2] + 1) * states.length + transitions[at + 3];
  }

  const offsets = new Int32Array(cells + 1);
  const targets = new Int32Array(count);
  const emissions = new Int32Array(count);
  let kept = 0;
  for (let cell = 0, start = 0; cell < cells; start = ends[cell++]) {
    if (ends[cell] - start > 1) keys.subarray(start, ends[cell]).sort();
    for (let at = start; at < ends[cell]; at++) {
      if (at > start && keys[at] === keys[at - 1]) continue;
      const shiftedOutput = Math.floor(keys[at] / states.length);
      targets[kept] = keys[at] - shiftedOutput * states.length;
      emissions[kept++] = shiftedOutput - 1;
    }
    offsets[cell + 1] = kept;
  }
  return {
    states,
    inputs,
    outputs,
    initialStates,
    acceptingStates,
    ...(stateOutputs && { stateOutputs }),
    ...(dontCareInputs && { dontCareInputs }),
    ...(dontCareOutputs && { dontCareOutputs }),
    offsets,
    targets: targets.subarray(0, kept),
    emissions: emissions.subarray(0, kept),
  };
}

/** Refuses an automaton of this shape before anything is allocated for it. Returns its number of cells. */
export function requireTableWithinLimits(states: number, inputs: number): number {
  requireWithinLimit("states", states);
  requireWithinLimit("inputs", inputs);
  requireWithinLimit("pairs of a state and an input", states * inputs);
  return states * inputs;
}

/** A complete DFA, from the target of each cell. */
export function automatonFromTable(signature: Omit<Signature, "outputs">, targets: Int32Array): Automaton {
  const cells = requireTableWithinLimits(signature.states.length, signature.inputs.length);
  const offsets = new Int32Array(cells + 1);
  for (let cell = 0; cell <= cells; cell++) offsets[cell] = cell;
  return { ...signature, outputs: [], offsets, targets, emissions: new Int32Array(cells).fill(NO_OUTPUT) };
}

export function forEachTransition(
  automaton: Automaton,
  visit: (from: number, input: number, output: number, to: number) => void,
): void {
  const { states, inputs, offsets, targets, emissions } = automaton;
  for (let from = 0, cell = 0; from < states.length; from++) {
    for (let input = 0; input < inputs.length; input++, cell++) {
      for (let at = offsets[cell]; at < offsets[cell + 1]; at++) visit(from, input, emissions[at], targets[at]);
    }
  }
}

function everyCell({ offsets }: Automaton, holds: (start: number, end: number) => boolean): boolean {
  for (let cell = 1; cell < offsets.length; cell++) if (!holds(offsets[cell - 1], offsets[cell])) return false;
  return true;
}

/** At most one transition for each state and input. */
export function isDeterministic(automaton: Automaton): boolean {
  return everyCell(automaton, (start, end) => end - start <= 1);
}

/** The inputs on which a state has a transition. */
export function inputsAt({ inputs, offsets }: Automaton, state: number): number[] {
  const row = state * inputs.length;
  return [...inputs.keys()].filter((input) => offsets[row + input] < offsets[row + input + 1]);
}

/** At least one transition for each state and input; with don't cares, for each state and bit string. */
export function isComplete(automaton: Automaton): boolean {
  const { states, inputs, dontCareInputs } = automaton;
  if (!dontCareInputs) return everyCell(automaton, (start, end) => end > start);
  const sizes = inputs.map((cube) => 1n << BigInt(freeBits(cube)));
  const all = 1n << BigInt(inputs[0].length);
  return states.every((_, state) => inputsAt(automaton, state).reduce((sum, input) => sum + sizes[input], 0n) === all);
}

/** Whether two transitions with these outputs can be seen to give the same. */
export function mayLookAlike({ outputs, dontCareOutputs }: Signature, one: number, other: number): boolean {
  if (one === other || !dontCareOutputs) return one === other;
  return one !== NO_OUTPUT && other !== NO_OUTPUT && overlap(outputs[one], outputs[other]);
}

/** At most one transition for each state, input and output. */
export function isObservable(automaton: Automaton): boolean {
  const { targets, emissions, dontCareOutputs } = automaton;
  return everyCell(automaton, (start, end) => {
    for (let at = start + 1; at < end; at++) {
      // Equal outputs stand together, but cubes that overlap need not.
      for (let earlier = dontCareOutputs ? start : at - 1; earlier < at; earlier++) {
        if (targets[at] !== targets[earlier] && mayLookAlike(automaton, emissions[at], emissions[earlier]))
          return false;
      }
    }
    return true;
  });
}

/**
 * The transition structure alone, with all names in canonical order. Two files that describe one machine give equal
 * results, whatever their format and order.
 */
export function canonicalAutomaton(automaton: Automaton, { keepOutputs }: { keepOutputs: boolean }): Automaton {
  const states = sortNames(automaton.states);
  const inputs = sortNames(automaton.inputs);
  const outputs = sortNames(keepOutputs ? automaton.outputs : []);
  const ranked = (output: number): number => (keepOutputs && output !== NO_OUTPUT ? outputs.rank[output] : NO_OUTPUT);
  const transitions = new Int32Array(4 * automaton.targets.length);
  let at = 0;
  forEachTransition(automaton, (from, input, output, to) => {
    transitions[at++] = states.rank[from];
    transitions[at++] = inputs.rank[input];
    transitions[at++] = ranked(output);
    transitions[at++] = states.rank[to];
  });
  const names = { states: states.names, inputs: inputs.names, outputs: outputs.names };
  const stateOutputs = keepOutputs ? automaton.stateOutputs?.slice() : undefined;
  for (const [state, output] of automaton.stateOutputs?.entries() ?? []) {
    if (stateOutputs) stateOutputs[states.rank[state]] = ranked(output);
  }
  const dontCares = {
    dontCareInputs: automaton.dontCareInputs,
    dontCareOutputs: keepOutputs && automaton.dontCareOutputs,
  };
  return createAutomaton({ ...names, initialStates: [], acceptingStates: [], stateOutputs, ...dontCares }, transitions);
}
