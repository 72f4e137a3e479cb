// Formula (2) of Wang, Tu, Jiang and Kushik, "Homing Sequence Derivation with Quantified Boolean Satisfiability":
//   exists X  forall Y, S, S*:  D(X, Y, S) and D(X, Y, S*)  ->  s_n = s*_n
// D says that the states S are a run on the inputs X with the outputs Y. So the formula is the definition itself: any
// two runs on the word with equal outputs end in one state.
// Beyond the paper, both runs start in `fromStates` and with equal state outputs, no run may meet an undefined input,
// and the word may stop early.
import type { Budget } from "../../logic/budget.js";
import { Circuit, type ExistsForall, not, type Signal, TRUE } from "../../logic/circuit.js";
import { forEachTransition, NO_OUTPUT } from "../../model/automata/automaton.js";
import type { HomingInstance, Word } from "../../model/instances.js";
import { type BinaryCoding, binaryCoding, type Coding, oneHotCoding } from "./codings.js";
import type { HomingQbfOptions } from "./options.js";
import { type Relation, relationCircuit } from "./relation-circuit.js";

export interface HomingFormula extends ExistsForall {
  decode(values: Uint8Array): Word;
}

/** The bits of one value in each time frame. */
type Frames = Signal[][];

export class HomingQbf {
  private readonly state: Coding;
  private readonly input: BinaryCoding;
  private readonly output: Coding;
  private readonly isStart: Relation;
  private readonly isTransition: Relation;
  private readonly isUndefined: Relation;
  private readonly mayStopEarly: boolean;
  /** 1 where the response ends with one more frame, for the output of the first state. */
  private readonly startOutputs: number;

  constructor(
    { automaton, fromStates }: HomingInstance,
    private readonly options: HomingQbfOptions,
    private readonly budget: Budget,
  ) {
    const { states, inputs, outputs, offsets, emissions, stateOutputs } = automaton;
    const reuse = options.spareCodes === "REUSED";
    this.state = options.stateCoding === "BINARY" ? binaryCoding(states.length, false) : oneHotCoding(states.length);
    this.input = binaryCoding(inputs.length, reuse);
    // The last value stands for no output.
    const isSomeSilent = emissions.includes(NO_OUTPUT) || stateOutputs?.includes(NO_OUTPUT);
    const coded = (output: number): number => (output === NO_OUTPUT ? outputs.length : output);
    this.output = binaryCoding(outputs.length + (isSomeSilent ? 1 : 0), reuse);
    this.startOutputs = stateOutputs ? 1 : 0;

    const transitions: number[][] = [];
    forEachTransition(automaton, (from, input, output, to) => {
      transitions.push([input, from, coded(output), to]);
    });
    const gaps: number[][] = [];
    for (let cell = 0; cell + 1 < offsets.length; cell++) {
      if (offsets[cell] === offsets[cell + 1]) gaps.push([cell % inputs.length, Math.floor(cell / inputs.length)]);
    }
    const starts = fromStates.map((state) => (stateOutputs ? [state, coded(stateOutputs[state])] : [state]));
    const form = options.transitionRelation;
    this.isStart = relationCircuit(stateOutputs ? [this.state, this.output] : [this.state], starts, form, budget);
    this.isTransition = relationCircuit([this.input, this.state, this.output, this.state], transitions, form, budget);
    this.isUndefined = relationCircuit([this.input, this.state], gaps, form, budget);

    // Proposition 1: in a complete machine that may start anywhere, any input can be put before a homing sequence.
    const wordsExtend = gaps.length === 0 && fromStates.length === states.length && inputs.length > 0;
    this.mayStopEarly = options.lengthSearch === "BISECTION" && !wordsExtend;
  }

  /** True exactly when there is a homing sequence of `length` inputs; for bisection, of at most that many. */
  encode(length: number): HomingFormula {
    const circuit = new Circuit(this.budget);
    const frames = (count: number, { width }: Coding): Frames =>
      Array.from({ length: count }, () => circuit.newInputs(width));
    const word = frames(length, this.input);
    const stops = circuit.newInputs(this.mayStopEarly ? length : 0);
    const response = frames(length + this.startOutputs, this.output);
    const run = frames(length + 1, this.state);
    const otherRun = frames(length + 1, this.state);
    const isRun = this.isRunUpTo(circuit, word, response, run);
    const isOtherRun = this.isRunUpTo(circuit, word, response, otherRun);

    const endTogether = (step: number): Signal =>
      circuit.implies(
        circuit.and(isRun[step], isOtherRun[step]),
        circuit.all(run[step].map((bit, at) => circuit.equals(bit, otherRun[step][at]))),
      );
    const inputIsDefined = (step: number): Signal =>
      not(circuit.and(isRun[step], this.isUndefined(circuit, [word[step], run[step]])));

    const demands: Signal[] = [];
    let goesOn = TRUE;
    for (let step = 0; step < length; step++) {
      if (this.mayStopEarly) {
        demands.push(circuit.implies(circuit.and(goesOn, stops[step]), endTogether(step)));
        goesOn = circuit.and(goesOn, not(stops[step]));
      }
      demands.push(circuit.implies(goesOn, circuit.and(this.input.isLegal(circuit, word[step]), inputIsDefined(step))));
    }
    demands.push(circuit.implies(goesOn, endTogether(length)));

    return {
      circuit,
      exists: [...word.flat(), ...stops],
      forall: [...response, ...run, ...otherRun].flat(),
      output: circuit.all(demands),
      negated: this.options.polarity === "NEGATED",
      decode: (values): Word => this.decode(values, length),
    };
  }

  /** For each step, whether `visited` is a run up to there. */
  private isRunUpTo(circuit: Circuit, word: Frames, response: Frames, visited: Frames): Signal[] {
    // A spare binary code is in no relation, so only one-hot states need a guard.
    const isState = (step: number): Signal => (this.state.codesOf ? TRUE : this.state.isLegal(circuit, visited[step]));
    const prefixes = [circuit.and(isState(0), this.isStart(circuit, [visited[0], ...response.slice(word.length)]))];
    for (const [step, input] of word.entries()) {
      const moves = this.isTransition(circuit, [input, visited[step], response[step], visited[step + 1]]);
      prefixes.push(circuit.all([prefixes[step], isState(step + 1), moves]));
    }
    return prefixes;
  }

  private decode(values: Uint8Array, length: number): Word {
    const { width, decode } = this.input;
    const stop = values.subarray(length * width).indexOf(1);
    return Array.from({ length: stop < 0 ? length : stop }, (_, step) =>
      decode(values.subarray(step * width, (step + 1) * width)),
    );
  }
}
