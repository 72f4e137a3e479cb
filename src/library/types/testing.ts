// The public types of suites, verdicts and model checking.
import type * as judge from "../../catalogue/testing/judge.js";
import type * as modelCheck from "../../catalogue/testing/model-check.js";
import type * as run from "../../catalogue/testing/run.js";
import type * as suite from "../../catalogue/testing/suite.js";
import type * as shapes from "../../model/conformance/shapes.js";
import type * as ltl from "../../model/ltl/shapes.js";
import type * as systems from "../../systems/system.js";

/**
 * Asks for a test suite. It is complete for systems with up to `extraStates` more states than the minimal
 * `specification`. With a `budget` of steps, it has the strongest guarantee that fits.
 *
 * @example
 * const ask = (text: string): TestSuiteInput => ({ specification: { text }, extraStates: 1 });
 */
export type TestSuiteInput = suite.TestSuiteInput;

/**
 * Steps to take from the initial state, each with the output that it must draw.
 *
 * @example
 * const test: Test = { name: "pay", steps: [{ input: "coin", output: "clink" }] };
 */
export type Test = shapes.Test;

/**
 * Tests, with the `guarantee` that passing them gives.
 *
 * @example
 * const cost = ({ tests, stepCount }: TestSuite) => tests.length + stepCount;
 */
export type TestSuite = shapes.TestSuite;

/**
 * A suite whose tests are made as they are asked for. `text` fits `pipeline` of node:stream.
 *
 * @example
 * const size = (suite: SuiteStream) => Array.from(suite.text("CSV")).reduce((sum, piece) => sum + piece.length, 0);
 */
export interface SuiteStream extends Omit<shapes.CertifiedSuite, "tests"> {
  tests: Iterable<Test>;
  text(format: SuiteFormat): Iterable<string>;
}

/**
 * Asks for a suite as `testSuite` does, or names one to play.
 *
 * @example
 * const ask = (text: string): TestSystemInput => ({ specification: { text }, method: "TOUR", observeStates: true });
 */
export type TestSystemInput = run.TestSystemInput;

/**
 * What `testSystem` drives. Each function may return a promise.
 *
 * @example
 * const echo: SystemUnderTest = { reset() {}, step: async (input) => input };
 */
export type SystemUnderTest = systems.SystemUnderTest;

/**
 * How `testSystem` drives a system. By default a step or a reset may take 10 seconds, and one copy is tested.
 * `journal` is the path of a file that keeps every observation.
 *
 * @example
 * const options: RunOptions = { stepTimeoutSeconds: 2, onProgress: ({ steps }) => console.log(steps) };
 */
export interface RunOptions extends run.RunSettings, shapes.RunControl {}

/**
 * How a program or a server is spoken to. `resetLine` resets it, and gets an answer as an input does. With
 * `initialOutput`, that answer and the first line of a program are what the initial state shows. Each option is the
 * flag of that name in docs/reference/systems.md.
 *
 * @example
 * const options: ProtocolOptions = { resetLine: "reset" };
 */
export interface ProtocolOptions extends run.ProtocolSettings {
  /** For each input, the exact text or bytes to send. */
  messages?: Readonly<Record<string, string | { readonly hex: string }>> | null;
}

/**
 * A verdict with one entry for each state and input, and a `summary` for a test framework's message.
 *
 * @example
 * const flaky = ({ tests }: RunVerdict) => tests.filter(({ divergence }) => divergence?.flaky);
 */
export type RunVerdict = shapes.RunVerdict;

/**
 * The file format of a suite.
 *
 * @example
 * const format: SuiteFormat = "CSV";
 */
export type SuiteFormat = shapes.SuiteFormat;

/**
 * What a system did: the `text` of a file, or else `tests`.
 *
 * @example
 * const traces: TracesInput = { tests: [{ steps: [{ input: "coin", output: "clink" }] }] };
 */
export type TracesInput = shapes.TracesInput;

/**
 * A specification, and either the `traces` of a system or a model of it, the `implementation`.
 *
 * @example
 * const ask = (text: string, traces: TracesInput): JudgeInput => ({ specification: { text }, traces });
 */
export type JudgeInput = judge.JudgeInput;

/**
 * The first step at which a system leaves its specification.
 *
 * @example
 * const show = ({ word, expected, observed }: Divergence) => `after ${word}: ${observed}, not ${expected}`;
 */
export type Divergence = shapes.Divergence;

/**
 * Whether a system agrees with its specification.
 *
 * @example
 * const failures = ({ tests }: Verdict) => tests.filter(({ divergence }) => divergence);
 */
export type Verdict = shapes.Verdict;

/**
 * A machine, and the states in which it may start: all by default.
 *
 * @example
 * const ask = (text: string): ResponsesInput => ({ automaton: { text }, fromStates: ["locked", "open"] });
 */
export type ResponsesInput = shapes.ResponsesInput;

/**
 * Which page to return.
 *
 * @example
 * const next = ({ pageInfo }: ResponsePage): Paging => ({ first: 100, after: pageInfo.endCursor });
 */
export type Paging = shapes.Paging;

/**
 * Some of the output sequences that a word can draw.
 *
 * @example
 * const homes = ({ nodes }: ResponsePage) => nodes.every(({ finalStates }) => finalStates.length === 1);
 */
export type ResponsePage = shapes.ResponsePage;

/**
 * Formulas, and either the `machine` of an FsmResult or any Mealy `automaton`.
 *
 * @example
 * const ask = (text: string): LtlCheckInput => ({ automaton: { text }, ltl: "G(F(action(lock)))" });
 */
export type LtlCheckInput = modelCheck.LtlCheckInput;

/**
 * The model checker's verdict on each formula.
 *
 * @example
 * const broken = ({ formulas }: LtlCheck) => formulas.filter(({ holds }) => !holds);
 */
export type LtlCheck = ltl.LtlCheck;
