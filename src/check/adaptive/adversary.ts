// Checks an `adversary` proof: a strategy by which the machine keeps the tester in doubt. Each position leaves two
// answers or more. One that holds out for d > 0 inputs meets each usable input with an output, after which the possible
// runs include a position that holds out for d - 1. More runs never help the tester, so by induction no experiment of
// height d succeeds from there. This is the standard adversary argument; docs/certificates/experiments.md gives the
// format.
import type { Budget } from "../../logic/budget.js";
import { ByteReader } from "../../logic/bytes.js";
import type { AdversaryProof } from "../../model/automata/decision-tree.js";
import type { AdaptiveInstance } from "../../model/instances.js";
import { piecesOf } from "../../model/proofs/proof.js";
import { demand } from "../problem-checker.js";
import { answers, initialRuns, type Runs, runsAfter, runsByInitialOutput } from "./runs.js";

/** Two runs from different states that have come to one state can never be told apart. */
function haveMerged(runs: Runs, stateCount: number): boolean {
  return new Set(Array.from(runs, (run) => run % stateCount)).size < runs.size;
}

export function checkAdversary(instance: AdaptiveInstance, bound: number, proof: AdversaryProof, budget: Budget): void {
  const { states, inputs } = instance.automaton;
  const reader = new ByteReader(piecesOf(proof.data));
  const start = instance.automaton.stateOutputs
    ? runsByInitialOutput(instance).get(reader.read() - 2)
    : initialRuns(instance);
  demand(start, "no start state has the first output of the proof");
  // Each position must hold out as long as those that lead to it need, and is known to once it has been read.
  const positions = [{ runs: start, needed: bound, lasts: Infinity }];
  for (const position of positions) {
    position.lasts = (reader.read() || Infinity) - 1;
    demand(answers(instance, position.runs).size > 1, "a position of the proof leaves no doubt");
    for (let input = 0; position.lasts > 0 && input < inputs.length; input++) {
      budget.check();
      const after = runsAfter(instance, position.runs, input);
      const answer = reader.read();
      if (answer === 0) {
        demand(
          !after || [...after.values()].some((runs) => haveMerged(runs, states.length)),
          "the proof passes over a useful input",
        );
        continue;
      }
      const runs = after?.get(answer - 2);
      const next = reader.read();
      demand(runs && next <= positions.length, "the proof has an output or a position that cannot be");
      positions[next] ??= { runs, needed: 0, lasts: Infinity };
      for (const run of positions[next].runs)
        demand(runs.has(run), "an output of the proof does not lead to its position");
      positions[next].needed = Math.max(positions[next].needed, position.lasts - 1);
    }
  }
  demand(reader.remaining === 0, "the proof goes on past its last position");
  demand(
    positions.every(({ needed, lasts }) => lasts >= needed),
    "a position of the proof does not hold out long enough",
  );
}
