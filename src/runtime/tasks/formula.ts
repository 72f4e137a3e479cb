// A problem's formula at one bound, as a file for another solver.
import type { ProblemInput } from "../../catalogue/index.js";
import { chosen } from "../../catalogue/parts/choices.js";
import type { Definition } from "../../catalogue/parts/definition.js";
import type { Budget } from "../../logic/budget.js";
import { Cnf } from "../../logic/cnf.js";
import { FORMULA_FILES, type FormulaFile } from "../../logic/formula-files.js";
import { badInput, CertomataError, limitExceeded } from "../../model/errors.js";
import { wholeNumber } from "../../model/numbers.js";
import type { Formula, FormulaFormat, FormulaQuestion } from "../../model/routes.js";
import type { Method, SolveOptions } from "../../model/solving.js";
import { LARGEST_FORMULA_BOUND, type Question } from "../../problems/problem.js";
import { type PreparedProblem, prepareProblem } from "../solve/prepare.js";
import { formatsOf } from "../solve/routes.js";
import { ignoredOptions, settingsFrom } from "../solve/settings.js";
import { FORMULA_FORMAT } from "./formula-text.js";

export interface FormulaRequest extends FormulaQuestion {
  problem: ProblemInput;
  options: SolveOptions;
  /** A larger file is refused. */
  maxMb: number;
  /** What to do about a larger one. */
  advice?: string;
}

export interface ExportedFormula extends Omit<Formula, "text"> {
  bytes: Uint8Array;
}

type Extent = Pick<Question, "bound" | "sizes">;

function extentOf({ instance, allocation }: PreparedProblem, { bound = null, sizes }: FormulaRequest): Extent {
  if (!sizes) {
    if (bound === null)
      throw badInput(`is required${allocation ? ", unless sizes are given" : ""}`, { field: "bound" });
    return { bound: Math.min(wholeNumber(bound, 0, LARGEST_FORMULA_BOUND, "bound"), instance.maximum) };
  }
  if (!allocation) throw badInput("only a decomposition has sizes", { field: "sizes" });
  if (bound !== null) throw badInput("give either sizes or a bound, not both", { field: "sizes" });
  const ascending = allocation(sizes);
  return { bound: ascending.reduce((total, size) => total + size), sizes: ascending };
}

/** AUTO takes the method that it takes for a solver that reads this format. */
function methodFor(
  { problem, instance, onlyBy }: PreparedProblem,
  asked: Method | "AUTO",
  format: FormulaFormat,
): Method {
  if (onlyBy?.name === "SEARCH")
    throw new CertomataError("UNSUPPORTED", `${instance.kind} has no formula here, because ${onlyBy.reason}`);
  const natural = (format === "QDIMACS" || format === "AIGER") && problem.formulas.QBF ? "QBF" : "SAT";
  const method = asked === "AUTO" ? natural : asked;
  if (formatsOf(problem, method).includes(format)) return method;
  const offers = (Object.keys(problem.formulas) as Method[]).map(
    (one) => `${one} as ${formatsOf(problem, one).join(", ")}`,
  );
  const refusal = `${instance.kind} has no ${format} formula for the method ${method}`;
  throw new CertomataError("UNSUPPORTED", `${refusal}: it has ${offers.join("; ")}`);
}

function contradiction(): Cnf {
  const cnf = new Cnf();
  const variable = cnf.newVariable();
  for (const literal of [variable, -variable]) cnf.add(literal);
  return cnf;
}

function meaningOf(
  { boundedWitness }: Definition,
  { bound, sizes }: Extent,
  format: FormulaFormat,
  file: FormulaFile,
): string {
  const witness = sizes
    ? `a decomposition into DFAs of ${sizes.join(", ")} states`
    : `${boundedWitness} at most ${bound}`;
  let verdict = "The formula is satisfiable";
  if (format === "QDIMACS") verdict = `The formula is ${file.negated ? "false" : "true"}`;
  if (format === "AIGER") verdict = "Some values of the inputs make the output 1";
  if (file.existentialInputs)
    verdict = `Some values of the inputs 1 to ${file.existentialInputs} make the output 1, whatever the others are,`;
  return `${verdict} exactly when there is ${witness}.`;
}

function joined(pieces: Iterable<string | Uint8Array>, { maxMb, advice }: FormulaRequest, budget: Budget): Uint8Array {
  let size = 0;
  const parts = Array.from(pieces, (piece) => {
    budget.check();
    size += piece.length;
    if (size > maxMb * 2 ** 20)
      throw limitExceeded(`the formula takes more than the limit of ${maxMb} MB${advice ? `: ${advice}` : ""}`);
    return typeof piece === "string" ? Buffer.from(piece) : piece;
  });
  return Buffer.concat(parts);
}

export async function exportFormula(request: FormulaRequest, { budget }: { budget: Budget }): Promise<ExportedFormula> {
  const format = chosen(FORMULA_FORMAT, request.format, "format");
  const { method: asked, tuning } = settingsFrom(request.options);
  const prepared = await prepareProblem(request.problem);
  const { instance, problem, definition } = prepared;
  const extent = extentOf(prepared, request);
  const method = methodFor(prepared, asked, format);
  const encode = (extent.bound >= problem.leastValue && problem.formulas[method]) || contradiction;
  const file = FORMULA_FILES[format].write(encode(instance, { ...extent, tuning, budget }), budget);
  const meaning = meaningOf(definition, extent, format, file);
  const warnings = [...prepared.warnings, ...ignoredOptions(definition, tuning)];
  if (extent.bound < (request.bound ?? 0))
    warnings.push(`The bound was cut to the problem's maximum of ${extent.bound}.`);
  const { variables, clauses, negated = false, existentialInputs = null } = file;
  const bytes = joined(file.pieces(meaning), request, budget);
  return { bytes, format, method, variables, clauses, negated, existentialInputs, meaning, warnings };
}
