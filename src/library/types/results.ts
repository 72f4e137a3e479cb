// The public types of answers.
import type * as results from "../../model/results.js";
import type { SampleDescription } from "../../model/shapes.js";

/**
 * What every solve returns beside its witness. The library always sets `kind` and `value`; a result that you write
 * yourself may leave them out.
 *
 * @example
 * const isProved = ({ certificate }: Result) => certificate?.proves.includes("OPTIMALITY") === true;
 */
export interface Result
  extends Omit<results.Result, "kind" | "value">,
    Partial<Pick<results.Result, "kind" | "value">> {}

/**
 * The answer to a question about a shortest word.
 *
 * @example
 * const show = ({ word }: WordResult) => word?.join(" ") ?? "none";
 */
export type WordResult = Plain<results.WordResult>;

/**
 * The answer to a question about an adaptive experiment of least height.
 *
 * @example
 * const firstInput = ({ nodes }: DecisionTreeResult) => nodes?.[0].input;
 */
export type DecisionTreeResult = Plain<results.DecisionTreeResult>;

/**
 * The answer to a question about a smallest DFA.
 *
 * @example
 * const sizes = ({ dfas }: DfaResult) => dfas.map(({ states }) => states.length);
 */
export type DfaResult = Plain<results.DfaResult>;

/**
 * The answer to a question about decompositions.
 *
 * @example
 * const parts = ({ decompositions }: DecompositionResult) => decompositions[0]?.dfas.length;
 */
export type DecompositionResult = Plain<results.DecompositionResult>;

/**
 * The answer to a question about a smallest machine.
 *
 * @example
 * const drawing = ({ machine }: FsmResult) => machine?.dot;
 */
export type FsmResult = Plain<results.FsmResult>;

/**
 * The result for the last sample of `learnDfa`. It is the teacher's language only when `dfas` holds a DFA.
 *
 * @example
 * const cost = ({ equivalenceQueries }: LearningResult) => equivalenceQueries;
 */
export type LearningResult = DfaResult & { sample: SampleDescription; equivalenceQueries: number };

/**
 * A result as the library returns it: its `status` tells the compiler whether it has a witness, a certificate and a
 * reason.
 *
 * @example
 * const show = (result: ByStatus<WordResult>) =>
 *   result.status === "OPTIMAL" ? `${result.word.join(" ")} (${result.certificate.proves})` : result.status;
 */
export type ByStatus<Of extends Result> = ChecksNull extends true ? Narrowed<Of> | Vacant<Partial<Of>> : Of;

/** Without `strictNullChecks` there is nothing to narrow, and a field of the type null would make a result `never`. */
type ChecksNull = null extends string ? false : true;

/**
 * Lets a variable that was given a `ByStatus<WordResult>` also take a `WordResult`, which no union by status could.
 * The compiler relates two uses of one generic type by their arguments, so the `Vacant<object>` of a plain result,
 * which has no fields, fits the `Vacant` member of `ByStatus`. All fields of that are `never`, so it never shows in a
 * read.
 */
type Vacant<Of> = { [Name in keyof Of & string]: never };
type Plain<Of extends results.Result> = Result & results.WitnessFields<Of> & Vacant<object>;

type Narrowed<Of> = Of &
  Pick<results.Result, "kind"> &
  (
    | ({ status: "OPTIMAL" | "FEASIBLE"; value: number; certificate: results.Certificate; reason: null } & Present<Of>)
    | ({ status: "INFEASIBLE"; value: null; reason: string } & Absent<Of>)
    | ({ status: "UNKNOWN"; value: null; certificate: null; reason: null } & Absent<Of>)
  );

type Nullable<Of> = { [Name in Exclude<keyof Of, keyof Result>]: null extends Of[Name] ? Name : never }[Exclude<
  keyof Of,
  keyof Result
>];
type Present<Of> = { [Name in Nullable<Of>]: NonNullable<Of[Name]> };
type Absent<Of> = { [Name in Nullable<Of>]: null };

/**
 * A point of an adaptive experiment: an input to apply, or at a leaf the state that is then known.
 *
 * @example
 * const isLeaf = ({ input }: DecisionNode) => input === null;
 */
export type DecisionNode = results.DecisionNode;

/**
 * Complete DFAs whose intersection agrees with a sample.
 *
 * @example
 * const sizes = ({ dfas }: Decomposition) => dfas.map(({ states }) => states.length).join(" + ");
 */
export type Decomposition = results.Decomposition;

/**
 * The checker's verdict on a certificate.
 *
 * @example
 * const { valid, reason }: CertificateCheck = await checkCertificate("{}");
 * console.log(valid); // false
 */
export type CertificateCheck = results.CertificateCheck;

/**
 * One problem, solved by several contenders. Each run has a `result` or an `error`.
 *
 * @example
 * const times = ({ runs }: Comparison) => runs.map(({ result }) => result?.statistics.solveSeconds);
 */
export type Comparison = results.Comparison;
