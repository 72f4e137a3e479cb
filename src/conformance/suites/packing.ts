// From words to tests with their expected outputs, and what they are sure to cover.
import type { Budget } from "../../logic/budget.js";
import { ByteWriter } from "../../logic/bytes.js";
import { type Automaton, cellOf } from "../../model/automata/automaton.js";
import { leastIn } from "../../model/automata/cubes.js";
import type { PackedTests } from "../../model/conformance/packed-suite.js";
import type { TestStep } from "../../model/conformance/shapes.js";
import type { WordList } from "../../model/conformance/word-list.js";
import { toChunks } from "../../model/proofs/proof.js";
import { stateOutputOf } from "../outputs.js";
import { successorsOf } from "./forced-moves.js";

class StepTable {
  readonly steps: TestStep[] = [];
  private readonly positions = new Map<string, number>();

  constructor(private readonly automaton: Automaton) {}

  /** The first output is the one that a test names. */
  positionOf(input: number, emissions: readonly number[]): number {
    const { inputs, outputs, dontCareInputs } = this.automaton;
    const key = `${input} ${emissions}`;
    if (!this.positions.has(key)) {
      const [output, ...alternatives] = emissions.map((each) => outputs[each] ?? null);
      const name = dontCareInputs ? leastIn(inputs[input]) : inputs[input];
      this.positions.set(key, this.steps.length);
      this.steps.push({ input: name, output, ...(alternatives.length > 0 && { alternatives }) });
    }
    return this.positions.get(key) as number;
  }
}

/** Where the machine has a choice, the outputs are those of the run that always takes the first transition. */
export function packTests(
  automaton: Automaton,
  tests: WordList,
  budget: Budget,
): { packed: PackedTests; taken: Uint8Array } {
  const { offsets, targets, emissions, initialStates, stateOutputs } = automaton;
  const table = new StepTable(automaton);
  const stepOf = new Int32Array(targets.length).fill(-1);
  const writer = new ByteWriter(budget);
  for (let index = 0; index < tests.length; index++) {
    if ((index & 0xff) === 0) budget.check();
    writer.write(tests.at(index).length);
    let [state] = initialStates;
    let possible = initialStates.length > 1 ? initialStates : undefined;
    for (const input of tests.at(index)) {
      const cell = cellOf(automaton, state, input);
      const at = offsets[cell];
      if (possible || offsets[cell + 1] - at > 1) {
        possible ??= [state];
        const cells = [state, ...possible].map((each) => cellOf(automaton, each, input));
        const outputs = cells.flatMap((each) => [...emissions.subarray(offsets[each], offsets[each + 1])]);
        writer.write(table.positionOf(input, [...new Set(outputs)]));
        possible = successorsOf(automaton, possible, input);
        if (possible?.length === 1) possible = undefined;
      } else {
        if (stepOf[at] < 0) stepOf[at] = table.positionOf(input, [emissions[at]]);
        writer.write(stepOf[at]);
      }
      state = targets[at];
    }
  }
  const first = stateOutputs && { initialOutput: stateOutputOf(automaton, initialStates[0]) };
  const packed = { steps: table.steps, data: toChunks(writer.bytes) as string[], ...first };
  return { packed, taken: Uint8Array.from(stepOf, (step) => Number(step >= 0)) };
}
