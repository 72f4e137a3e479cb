// The BEAM method: one backward beam of a width that suits the automaton. It is the Cut-Off IBFS of Kowalski and
// Szykuła, "A New Heuristic Synchronizing Algorithm". Any word that the beam finds is a reset word (see
// ../words/beam.ts), but need not be a shortest.
import { tokenSystem } from "../../encodings/words/token-system.js";
import type { ResetInstance, Word } from "../../model/instances.js";
import type { Run } from "../problem.js";
import { BothSides } from "../words/both-sides.js";
import { beamWidthThatFits } from "../words/cost-model.js";

const SETS_PER_STATE = 16;
const BYTES_PER_STEP = 1 << 22;
const MAX_SETS = 1 << 24;

/** The findings already hold a word or a maximum, which bounds the number of steps. */
export function searchOneBeam(instance: ResetInstance, run: Run<Word>): void {
  const sides = new BothSides(tokenSystem(instance, run.budget), run);
  sides.open();
  if (run.findings.settled) return;
  const { width: rowWidth, inputCount, bitCount } = sides.backward.moves;
  const steps = Math.min(MAX_SETS, run.findings.wanted - sides.forward.depth);
  const affordable = Math.min(BYTES_PER_STEP / rowWidth, MAX_SETS / steps) / inputCount;
  const width = beamWidthThatFits(sides.heap, sides.backward, Math.min(SETS_PER_STATE * bitCount, affordable), steps);
  sides.searchBeam({ width, steps });
}
