// Any formula as a file for another solver.
import { writeAiger } from "./aiger.js";
import type { Budget } from "./budget.js";
import { Circuit, type ExistsForall } from "./circuit.js";
import { Cnf } from "./cnf.js";
import { type QuantifierBlock, toPrenex, variableRange, writeDimacs } from "./dimacs.js";
import { cnfAsSmt, quantifiedAsSmt, SmtFormula } from "./smt.js";

export type Formula = Cnf | ExistsForall | SmtFormula;

export interface FormulaFile {
  readonly variables: number;
  readonly clauses: number;
  /** The file is true exactly when the formula is false. */
  readonly negated?: boolean;
  /** In a quantified circuit, how many of the first inputs are existential. */
  readonly existentialInputs?: number;
  /** `comment` is one line of our own text. */
  pieces(comment: string): Iterable<string | Uint8Array>;
}

const COMMANDS_PER_PIECE = 1 << 12;

function clauseFile(cnf: Cnf, prefix: readonly QuantifierBlock[]): FormulaFile {
  return {
    variables: cnf.variableCount,
    clauses: cnf.clauseCount,
    *pieces(comment: string): Generator<string> {
      yield `c ${comment}\n`;
      yield* writeDimacs(cnf, [], prefix);
    },
  };
}

function dimacsFile(formula: Formula): FormulaFile {
  return clauseFile(formula as Cnf, []);
}

function qdimacsFile(formula: Formula, budget: Budget): FormulaFile {
  if (formula instanceof Cnf)
    return clauseFile(formula, [{ quantifier: "e", variables: variableRange(1, formula.variableCount) }]);
  const quantified = formula as ExistsForall;
  const matrix = new Cnf(budget);
  const prefix = toPrenex(quantified, matrix);
  return { ...clauseFile(matrix, prefix), negated: quantified.negated };
}

function circuitFile({ circuit, exists, forall, output }: ExistsForall): FormulaFile {
  const inputs = exists.concat(forall);
  return {
    variables: inputs.length,
    clauses: circuit.left.slice(1, 1 + (output >> 1)).filter((operand) => operand >= 0).length,
    pieces: (comment): (string | Uint8Array)[] => [...writeAiger(circuit, inputs, output), `c\n${comment}\n`],
  };
}

function aigerFile(formula: Formula, budget: Budget): FormulaFile {
  if (formula instanceof Cnf) {
    const circuit = new Circuit(budget);
    const exists = circuit.newInputs(formula.variableCount);
    const output = circuit.all(circuit.clauses(formula.literals, exists));
    return circuitFile({ circuit, exists, forall: [], output });
  }
  // ABC refuses an empty block of quantifiers and crashes on a tautology, so each block gets a spare input.
  const { circuit, exists, forall, output } = formula as ExistsForall;
  const [some, any] = circuit.newInputs(2);
  const guarded = circuit.and(output, circuit.or(some, any));
  const file = circuitFile({ circuit, exists: [...exists, some], forall: [any, ...forall], output: guarded });
  return { ...file, existentialInputs: exists.length + 1 };
}

function smtFile(formula: Formula, budget: Budget): FormulaFile {
  const quantified = "circuit" in formula;
  let smt: SmtFormula;
  if (formula instanceof SmtFormula) smt = formula;
  else smt = quantified ? quantifiedAsSmt(formula) : cnfAsSmt(formula, budget);
  return {
    variables: smt.symbolCount,
    clauses: smt.assertionCount,
    *pieces(comment: string): Generator<string> {
      yield `; ${comment}\n(set-logic ${quantified ? "UF" : "QF_UF"})\n`;
      for (let start = 0; start < smt.commands.length; start += COMMANDS_PER_PIECE)
        yield `${smt.commands.slice(start, start + COMMANDS_PER_PIECE).join("\n")}\n`;
      yield "(check-sat)\n";
    },
  };
}

/** Each format with the logics that it holds. `write` takes no formula of another. */
export const FORMULA_FILES = {
  DIMACS: { logics: ["SAT"], write: dimacsFile },
  QDIMACS: { logics: ["SAT", "QBF"], write: qdimacsFile },
  AIGER: { logics: ["SAT", "QBF"], write: aigerFile },
  SMT_LIB: { logics: ["SAT", "QBF", "SMT"], write: smtFile },
};
