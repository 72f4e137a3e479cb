import type { Backend } from "../../src/logic/backend.js";
import type { Budget } from "../../src/logic/budget.js";
import { type Clauses, Cnf } from "../../src/logic/cnf.js";
import {
  type PrintedAnswer,
  type QuantifierBlock,
  toPrenex,
  variableRange,
  writeDimacs,
} from "../../src/logic/dimacs.js";
import { restartingSession } from "../restarting-session.js";
import { askProgram } from "./dimacs-program.js";
import type { Program } from "./program.js";

/** A program that reads QDIMACS. A variable that it leaves out of its answer may have either value, and gets 0. */
export function qdimacsBackend(
  program: Program,
  argumentsFor: (budget: Budget) => readonly string[] | Promise<readonly string[]>,
): Backend {
  async function ask(
    cnf: Clauses,
    units: readonly number[],
    prefix: QuantifierBlock[],
    budget: Budget,
  ): Promise<PrintedAnswer> {
    const args = await argumentsFor(budget);
    return askProgram(
      program,
      { args, text: writeDimacs(cnf, units, prefix), variableCount: cnf.variableCount },
      budget,
    );
  }

  return {
    name: program.name,
    prefersQbf: true,
    probe: () => program.probe(),
    openSat: (cnf, { budget }) =>
      restartingSession(async (units) => {
        // With --qdo, DepQBF 5.01 crashes when it has variables and only tautologies. A spare unit clause prevents
        // that.
        const spare = cnf.variableCount + 1;
        const padded = { variableCount: spare, clauseCount: cnf.clauseCount, literals: cnf.literals };
        const prefix: QuantifierBlock[] = [{ quantifier: "e", variables: variableRange(1, spare) }];
        const { truth, values } = await ask(padded, [...units, spare], prefix, budget);
        return truth ? { satisfiable: true, model: values.subarray(0, spare) } : { satisfiable: false };
      }),
    async solveExistsForall(formula, { budget }): Promise<Uint8Array | null> {
      const matrix = new Cnf(budget);
      const { truth, values } = await ask(matrix, [], toPrenex(formula, matrix), budget);
      // The values that make the negation false are those that make the formula true.
      return truth !== (formula.negated ?? false) ? values.slice(1, 1 + formula.exists.length) : null;
    },
  };
}
