// Testing a system against a model.
import { resolve } from "node:path";
import { factsOf, listTests, unpackTests } from "../model/conformance/packed-suite.js";
import { failingOnAbort } from "./aborted.js";
import { requireArguments } from "./arguments.js";
import { run } from "./engine.js";
import type { Argument, Frozen } from "./frozen.js";
import { factoryOf, runArguments } from "./run-arguments.js";
import type { Control } from "./types/solvers.js";
import type {
  JudgeInput,
  LtlCheck,
  LtlCheckInput,
  Paging,
  ResponsePage,
  ResponsesInput,
  RunOptions,
  RunVerdict,
  SuiteFormat,
  SuiteStream,
  SystemUnderTest,
  TestSuite,
  TestSuiteInput,
  TestSystemInput,
  Verdict,
} from "./types/testing.js";

/**
 * A small suite that is proved complete, or a tour of all transitions.
 *
 * @example
 * const text = 'digraph { __start0 -> a; a -> b [label="x/0"]; b -> a [label="x/1"] }';
 * console.log((await testSuite({ specification: { text } })).certificate?.proves.join()); // COMPLETENESS
 */
export async function testSuite(input: Argument<TestSuiteInput>, options?: Control): Promise<Required<TestSuite>> {
  requireArguments({ testSuite: input, options });
  const suite = await run("testSuite", { input, inlineCertificateBytes: Infinity }, options);
  return { ...factsOf(suite), certificate: suite.certificate, tests: listTests(suite, "use streamSuite") };
}

/**
 * A suite of any size, whose tests and text come piece by piece. Its certificate is written to `certificateFile`.
 *
 * @example
 * const text = 'digraph { __start0 -> a; a -> b [label="x/0"]; b -> a [label="x/1"] }';
 * const suite = await streamSuite({ specification: { text }, method: "TOUR" });
 * console.log(Array.from(suite.tests, ({ steps }) => steps.length).join()); // 2
 */
export async function streamSuite(
  input: Argument<TestSuiteInput>,
  options?: Control & { certificateFile?: string },
): Promise<SuiteStream> {
  const { certificateFile, ...control } = options ?? {};
  requireArguments({ testSuite: input, certificateFile, options: control });
  const suite = await run(
    "testSuite",
    { input, certificateFile: certificateFile && resolve(certificateFile) },
    control,
  );
  const { suiteText } = await import("../runtime/testing/suite-text.js");
  return {
    ...factsOf(suite),
    certificate: suite.certificate,
    tests: { [Symbol.iterator]: () => unpackTests(suite) },
    text(format: SuiteFormat): Iterable<string> {
      requireArguments({ format });
      return suiteText(suite, format);
    },
  };
}

/**
 * Tests a system against a model, and shows each fault by a short word. A system without `reset` is homed. For
 * `parallel`, give a function that makes one.
 *
 * @example
 * const text = 'digraph { __start0 -> a; a -> b [label="x/0"]; b -> a [label="x/1"] }';
 * let count = 0;
 * const verdict = await testSystem({ specification: { text } }, { reset: () => (count = 0), step: () => count++ });
 * console.log(verdict.passed, verdict.divergence?.word.join(" ")); // false x x x
 */
export async function testSystem(
  input: Argument<TestSystemInput>,
  system: SystemUnderTest | ((index: number) => SystemUnderTest | Promise<SystemUnderTest>),
  options?: RunOptions,
): Promise<RunVerdict> {
  requireArguments({ testSystem: input, ...runArguments(options ?? {}) });
  const makeSystem = factoryOf(system, options);
  const { runAgainst } = await import("../runtime/testing/run.js");
  const signal = options?.signal ?? undefined;
  return failingOnAbort(input, signal, () =>
    runAgainst(makeSystem, (hasReset) => run("planRun", { input, hasReset }, { signal }), options ?? {}),
  );
}

/**
 * A suite as a file.
 *
 * @example
 * const text = 'digraph { __start0 -> a; a -> b [label="x/0"]; b -> a [label="x/1"] }';
 * const csv = await writeSuite(await testSuite({ specification: { text } }), "CSV");
 * console.log(csv.split(/\r?\n/)[0]); // test,step,input,output
 */
export async function writeSuite(suite: Frozen<TestSuite>, format: SuiteFormat): Promise<string> {
  requireArguments({ suite, format });
  return run("writeSuite", { suite: { ...suite, certificate: null }, format });
}

/**
 * Judges observed traces, or a second model, against a specification.
 *
 * @example
 * const text = 'digraph { __start0 -> a; a -> b [label="x/0"]; b -> a [label="x/1"] }';
 * const traces = { tests: [{ steps: [{ input: "x", output: "1" }] }] };
 * console.log((await judge({ specification: { text }, traces })).passed); // false
 */
export async function judge(input: Argument<JudgeInput>, options?: Control): Promise<Required<Verdict>> {
  requireArguments({ judge: input, options });
  return run("judge", input, options);
}

/**
 * A verdict as JUnit XML.
 *
 * @example
 * const text = 'digraph { __start0 -> a; a -> b [label="x/0"]; b -> a [label="x/1"] }';
 * const verdict = await judge({ specification: { text }, implementation: { text } });
 * console.log((await writeJunit(verdict)).includes("<testcase")); // true
 */
export async function writeJunit(verdict: Frozen<Verdict>): Promise<string> {
  requireArguments({ verdict });
  return run("writeJunit", verdict);
}

/**
 * One page of the output sequences that a word can draw, each with the states that it means.
 *
 * @example
 * const text = "from,input,output,to\na,x,0,b\nb,x,1,a";
 * const { nodes } = await responses({ automaton: { text } }, ["x"]);
 * console.log(nodes[0].outputs.join(), nodes[0].finalStates.join()); // 0 b
 */
export async function responses(
  input: Argument<ResponsesInput>,
  word: readonly string[],
  options?: Paging & Control,
): Promise<ResponsePage> {
  const { first, after, ...control } = options ?? {};
  requireArguments({ responses: input, word, first, after, options: control });
  return run("responses", { input, word, first, after }, control);
}

/**
 * Checks a machine against LTL formulas, and gives a short run for each that fails.
 *
 * @example
 * const text = 'digraph { __start0 -> a; a -> b [label="press/on"]; b -> a [label="press/off"] }';
 * console.log((await checkLtl({ automaton: { text }, ltl: "G(action(on) -> X(action(off)))" })).holds); // true
 */
export async function checkLtl(input: Argument<LtlCheckInput>, options?: Control): Promise<LtlCheck> {
  requireArguments({ checkLtl: input, options });
  return run("checkLtl", input, options);
}
