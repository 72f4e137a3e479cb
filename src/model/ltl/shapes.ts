// Model checking, as the API and the library write it.
import type { FsmTransition } from "../shapes.js";

export interface FormulaVerdict {
  formula: string;
  line: number;
  holds: boolean;
  /** A run that violates the formula. */
  counterexample: FsmTransition[] | null;
  /** The position in it from which the run repeats for ever; null when it is a violation however it goes on. */
  loopStart: number | null;
}

export interface LtlCheck {
  holds: boolean;
  formulas: FormulaVerdict[];
  warnings: string[];
}
