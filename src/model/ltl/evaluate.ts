// The meaning of a formula on one run, straight from the definition and without an automaton. Each subformula gets a
// value at each position. "Until" is a least fixed point, which two passes backward reach, as once round the loop shows
// all that is to come. Past the end of a finite run the atoms are open, in Kleene's three-valued logic. So "false"
// holds for every continuation, though a formula that no continuation satisfies may still come out open.
import { letterHas, type Vocabulary } from "../machines/fsm.js";
import type { Formula, FormulaNode } from "./formula.js";

/** After its last step the run goes on at step `loop`; without a loop, it may go on in any way. */
export interface Trace {
  readonly steps: readonly { readonly letter: number; readonly actions: readonly number[] }[];
  readonly loop: number | null;
}

// Truth has three values here. A finite trace gets one more position, which follows itself, and where all atoms are
// open.
const FALSE = 0;
const OPEN = 1;
const TRUE = 2;

/** Whether the formula is false on the run, however a finite one goes on. */
export function isViolatedBy(formula: Formula, { steps, loop }: Trace, vocabulary: Vocabulary): boolean {
  const positions = Array.from({ length: steps.length + (loop === null ? 1 : 0) }, (_, position) => position);
  const last = positions.length - 1;
  const after = (position: number): number => (position < last ? position + 1 : (loop ?? last));
  const not = (f: number[]): number[] => f.map((value) => TRUE - value);

  function until(f: number[], g: number[]): number[] {
    const holds: number[] = positions.map((position) => (loop === null && position === last ? OPEN : FALSE));
    for (let pass = 0; pass < 2; pass++) {
      for (let at = last; at >= 0; at--) holds[at] = Math.max(g[at], Math.min(f[at], holds[after(at)]));
    }
    return holds;
  }

  const values: number[][] = [];
  const always = positions.map(() => TRUE);

  function valuesOf([operator, a = 0, b = 0]: FormulaNode): number[] {
    const f = values[a];
    const g = values[b];
    const atom = (test: (step: Trace["steps"][number]) => boolean): number[] =>
      positions.map((at) => (at === steps.length ? OPEN : test(steps[at]) ? TRUE : FALSE));
    switch (operator) {
      case "true":
        return always;
      case "false":
        return not(always);
      case "action":
        return atom(({ actions }) => actions.includes(a));
      case "event":
      case "variable":
        return atom(({ letter }) => letterHas(vocabulary, letter, operator, a));
      case "not":
        return not(f);
      case "and":
        return positions.map((at) => Math.min(f[at], g[at]));
      case "or":
        return positions.map((at) => Math.max(f[at], g[at]));
      case "implies":
        return positions.map((at) => Math.max(TRUE - f[at], g[at]));
      case "iff":
        return positions.map((at) => Math.max(Math.min(f[at], g[at]), TRUE - Math.max(f[at], g[at])));
      case "X":
        return positions.map((at) => f[after(at)]);
      case "F":
        return until(always, f);
      case "G":
        return not(until(always, not(f)));
      case "U":
        return until(f, g);
      case "R":
        return not(until(not(f), not(g)));
    }
  }

  for (const node of formula) values.push(valuesOf(node));
  return values[values.length - 1][0] === FALSE;
}
