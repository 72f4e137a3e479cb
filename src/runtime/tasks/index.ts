// Everything that a worker can be asked to do. Inputs and outputs are structured-cloneable. A task's code loads with
// its first use, so that a command waits only for its own.
import type { ProblemInput } from "../../catalogue/index.js";
import type { AnyResult } from "../../model/results.js";
import type { SolveOptions } from "../../model/solving.js";
import type { CertificateKeeping } from "../solve/certify.js";
import { type Environment, salvage, solve, validate } from "../solve/index.js";
import type { Progress } from "../solve/resume.js";
import type { Ending } from "../solve/shortfalls.js";

export interface TaskContext extends Omit<Environment, "inlineCertificateBytes"> {
  /** Sends a message to the caller while the task runs. */
  tell?(message: unknown): void;
}

export interface SolveTask extends CertificateKeeping, Pick<Environment, "durable"> {
  problem: ProblemInput;
  options: SolveOptions;
}

type Task<Input, Output> = (input: Input, context: TaskContext) => Output | Promise<Output>;

function lazy<Input, Output>(load: () => Promise<Task<Input, Output>>): Task<Input, Output> {
  return async (input, context): Promise<Output> => (await load())(input, context);
}

export const TASKS = {
  solve({ problem, options, ...keeping }: SolveTask, context: TaskContext): Promise<AnyResult> {
    return solve(problem, options, { ...context, ...keeping });
  },

  salvage(
    { problem, options, progress, ending, ...keeping }: SolveTask & { progress?: Progress; ending: Ending },
    context: TaskContext,
  ): Promise<AnyResult> {
    return salvage(problem, options, progress, ending, { ...context, ...keeping });
  },

  validate({ problem, options }: Pick<SolveTask, "problem" | "options">, context: TaskContext): Promise<void> {
    return validate(problem, options, context);
  },

  checkCertificate: lazy(async () => (await import("../certificates/verify.js")).checkCertificate),
  extractRefutations: lazy(async () => (await import("../certificates/verify.js")).extractRefutations),
  backends: lazy(async () => (await import("./backends.js")).describeBackends),
  routes: lazy(async () => (await import("./backends.js")).routes),
  exportFormula: lazy(async () => (await import("./formula.js")).exportFormula),
  readAutomaton: lazy(async () => (await import("./files.js")).readAutomaton),
  readSample: lazy(async () => (await import("./files.js")).readSample),
  readBatch: lazy(async () => (await import("./files.js")).readBatch),
  writeAutomaton: lazy(async () => (await import("./files.js")).automatonAsFile),
  drawDot: lazy(async () => (await import("./files.js")).drawDot),
  writeSample: lazy(async () => (await import("./files.js")).sampleAsFile),
  convert: lazy(async () => (await import("./files.js")).convert),
  describe: lazy(async () => (await import("./files.js")).describeFile),
  recogniseFile: lazy(async () => (await import("./recognise.js")).recogniseFile),
  generate: lazy(async () => (await import("./generate.js")).generate),
  testSuite: lazy(async () => (await import("./suites.js")).testSuite),
  validateSuite: lazy(async () => (await import("./suites.js")).validateSuite),
  suitePage: lazy(async () => (await import("./suites.js")).suitePage),
  writeSuite: lazy(async () => (await import("./suites.js")).suiteAsText),
  writeSuiteFile: lazy(async () => (await import("./suites.js")).suiteToFile),
  planRun: lazy(async () => (await import("./run-plan.js")).planRun),
  prepareLearning: lazy(async () => (await import("./learning.js")).prepareLearning),
  planProof: lazy(async () => (await import("./learning.js")).planProof),
  certifyModel: lazy(async () => (await import("./learning.js")).certifyModel),
  learningRound: lazy(async () => (await import("./learning.js")).learningRound),
  judge: lazy(async () => (await import("./verdicts.js")).judge),
  diffModels: lazy(async () => (await import("./diff.js")).diffModels),
  writeJunit: lazy(async () => (await import("../../formats/junit/writer.js")).writeJunit),
  labelWords: lazy(async () => (await import("./labels.js")).labelWords),
  responses: lazy(async () => (await import("./responses.js")).responses),
  checkLtl: lazy(async () => (await import("./ltl-check.js")).checkLtl),
  callModule: lazy(async () => (await import("./call-module.js")).callModule),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
