// Judges a system by its traces.
import type { Budget } from "../logic/budget.js";
import type { Automaton } from "../model/automata/automaton.js";
import { isBitString, overlap } from "../model/automata/cubes.js";
import type { Coverage, Divergence, Test, TestVerdict } from "../model/conformance/shapes.js";
import { badInput, quote } from "../model/errors.js";
import type { Word } from "../model/instances.js";
import { NameTable } from "../model/names.js";
import { coverageOf, stateOutputOf } from "./outputs.js";
import { Tracker } from "./tracker.js";

/**
 * Judges traces by following every run that agrees with them, so the specification may be partial and nondeterministic.
 */
export class TraceJudge {
  /** Those from an unspecified input to the end of its trace. */
  unjudgedSteps = 0;
  /** The machine's inputs, or where those are cubes, the bit strings of the traces so far. */
  private readonly inputs: NameTable;
  /** For each of those, the machine's inputs that read it. */
  private readonly readers: number[][];
  private readonly covered: Uint8Array;

  constructor(
    private readonly machine: Automaton,
    private readonly budget: Budget,
    private readonly allowsUnspecified = false,
  ) {
    this.inputs = new NameTable(machine.dontCareInputs ? [] : machine.inputs);
    this.readers = this.inputs.names.map((_, input) => [input]);
    this.covered = new Uint8Array(machine.targets.length);
  }

  /** Of the traces judged so far. */
  get coverage(): Coverage {
    return coverageOf(this.covered);
  }

  /** The inputs of a test, which must all be the specification's unless unspecified ones pass. */
  wordOf({ name, steps }: Test, field: string): Word {
    return steps.map(({ input }, index) => {
      const known = this.inputs.find(input) ?? this.addBitString(input);
      if (known !== undefined) return known;
      if (this.allowsUnspecified) {
        this.readers.push([]);
        return this.inputs.add(input);
      }
      const step = `step ${index + 1} of ${quote(name)}`;
      throw badInput(`${step} has the input ${quote(input)}, which the specification lacks`, { field });
    });
  }

  private addBitString(bits: string): number | undefined {
    const { inputs, dontCareInputs } = this.machine;
    if (!dontCareInputs || !isBitString(bits, inputs[0].length)) return undefined;
    this.readers.push([...inputs.keys()].filter((cube) => overlap(inputs[cube], bits)));
    return this.inputs.add(bits);
  }

  /** The first output counts where both the trace and the specification have one. */
  judge(test: Test, word: Word): TestVerdict {
    const { machine } = this;
    const { name, initialOutput = null } = test;
    if (initialOutput === null || !machine.stateOutputs) return this.follow(test, word, machine.initialStates);
    const starts = machine.initialStates.filter((state) => stateOutputOf(machine, state) === initialOutput);
    if (starts.length > 0) return this.follow(test, word, starts);
    const expected = [...new Set(machine.initialStates.map((state) => stateOutputOf(machine, state)))];
    return { name, divergence: { test: name, step: 0, word: [], expected, observed: [initialOutput] } };
  }

  private follow({ name, steps }: Test, word: Word, starts: readonly number[]): TestVerdict {
    const tracker = new Tracker(this.machine, starts, this.covered);
    let divergence: Divergence | null = null;
    for (const [index, input] of word.entries()) {
      if (index % 64 === 0) this.budget.check();
      const observed = steps[index].output;
      const moves = tracker.movesOn(this.readers[input]);
      if (this.allowsUnspecified && tracker.isUnspecified(moves)) {
        this.unjudgedSteps += word.length - index;
        break;
      }
      if (tracker.advance(moves, observed).length > 0) continue;
      const sent = steps.slice(0, index + 1).map((step) => step.input);
      const where = tracker.possible.length === 1 && { state: this.machine.states[tracker.possible[0]] };
      divergence = {
        test: name,
        step: index + 1,
        word: sent,
        expected: tracker.outputsOf(moves),
        observed: [observed],
        ...where,
      };
      break;
    }
    tracker.settleCoverage();
    return { name, divergence };
  }
}
