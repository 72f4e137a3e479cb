// The one facade that the API, the command line and the library call. All work happens in worker processes.
import { randomUUID } from "node:crypto";
import { accessSync, constants, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import type { Availability } from "../logic/backend.js";
import { LimitReached } from "../logic/budget.js";
import { badInput, limitExceeded } from "../model/errors.js";
import type { AutomatonDefinition, AutomatonFormat, AutomatonInput } from "../model/shapes.js";
import type { JudgeInput, ResponsePage, SuiteFormat, TestSuite, TestSuiteInput, Verdict } from "../model/testing.js";
import type { Configuration } from "./configuration.js";
import type { Generation } from "./generators.js";
import { Pool, type RunSettings } from "./pool/pool.js";
import { type Limits, MB } from "./pool/protocol.js";
import type { Conversion, ReadAutomaton, TaskInput, TaskName, TaskOutput } from "./pool/tasks.js";
import type {
  CertificateCheck,
  DecisionTreeResult,
  DecompositionResult,
  DfaResult,
  FsmResult,
  ProblemInput,
  ResetWordInput,
  SolveOptions,
  WordResult,
} from "./requests.js";
import type { Progress } from "./solve.js";
import type { DocumentSource } from "./verify.js";

export type { Conversion, ReadAutomaton };

export interface BackendDescription extends Availability {
  name: string;
}

/** What a solve knows so far. */
export interface Bounds {
  /** No witness is shorter or smaller. */
  lowerBound: number;
  /** The length or size of the best witness found. */
  upperBound: number | null;
}

export interface Control {
  /** Ends the work and every program it started. The call then fails with the signal's reason. */
  signal?: AbortSignal;
}

export interface SolveControl extends Control {
  onProgress?(bounds: Bounds): void;
}

export interface SolveKeeping extends SolveControl {
  /** Where a certificate is written whose document is too large to inline. */
  certificateFile?: string;
  onMemory?: RunSettings["onMemory"];
}

export interface Results {
  resetWord: WordResult;
  homingSequence: WordResult;
  distinguishingSequence: WordResult;
  adaptiveHomingSequence: DecisionTreeResult;
  adaptiveDistinguishingSequence: DecisionTreeResult;
  minimalDfa: DfaResult;
  separatingDfa: DfaResult;
  identifyFsm: FsmResult;
  decomposeDfa: DecompositionResult;
}

// A solve that overruns its time is killed and then salvaged. That is quick unless the input takes long to read again,
// and then a late answer is better than none.
const GRACE_SECONDS = 0.7;
const SALVAGE_SECONDS = 20;

const WORK_OF_TASK: Partial<Record<TaskName, string>> = {
  generate: "generating",
  testSuite: "making the suite",
  writeSuite: "writing the suite",
  responses: "listing the responses",
  exportFormula: "writing the formula",
};

function scratchFolder(data: string | null): string {
  if (data === null) return tmpdir();
  const folder = resolve(data, "scratch");
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw badInput(`cannot use the data folder: ${(error as Error).message}`, { field: data });
  }
  return folder;
}

/** A default above the operator's ceiling is cut to it, but a request for more is refused. */
function limitOption(
  options: SolveOptions,
  name: "timeLimitSeconds" | "memoryLimitMb",
  byDefault: number | null,
  ceiling: number | null,
): number {
  const [value, most, field] = [options[name] ?? undefined, ceiling ?? Infinity, `options.${name}`];
  if (value === undefined) return Math.min(byDefault ?? Infinity, most);
  if (!(value > 0)) throw badInput(`must be greater than 0, not ${value}`, { field });
  if (value > most) throw limitExceeded(`this server allows at most ${most}, not ${value}`, { field });
  return value;
}

export class Engine {
  private readonly pool: Pool;
  private readonly scratch: string;

  constructor(readonly configuration: Configuration) {
    this.scratch = scratchFolder(configuration.data);
    this.pool = new Pool({ ...configuration, scratchFolder: this.scratch });
  }

  /** The largest certificate document that a result holds. */
  get inlineCertificateBytes(): number {
    return this.configuration.inlineCertificateMb * MB;
  }

  /** Resolves once the warm workers are ready. */
  warm(): Promise<void> {
    return this.pool.warm();
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  async solve<Kind extends keyof Results>(
    kind: Kind,
    input: NonNullable<ProblemInput[Kind]>,
    options: SolveOptions,
    { signal, onProgress, onMemory, certificateFile }: SolveKeeping = {},
    inlineCertificateBytes = this.inlineCertificateBytes,
  ): Promise<Results[Kind]> {
    const limits = this.limits(options);
    const task = {
      problem: { [kind]: input },
      options: this.withinThreads(options),
      inlineCertificateBytes,
      certificateFile,
    };
    const started = performance.now();
    let progress: Progress | undefined;
    const remember = (latest: Progress): void => {
      progress = latest;
      onProgress?.({ lowerBound: latest.known.lowerBound, upperBound: latest.known.best?.value ?? null });
    };
    try {
      const settings = { limits, graceSeconds: GRACE_SECONDS, signal, onProgress: remember, onMemory };
      return (await this.pool.run("solve", task, settings)) as Results[Kind];
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
      const solveSeconds = (performance.now() - started) / 1000;
      const memoryBytes = Math.max(limits.memoryBytes, this.limits().memoryBytes);
      const settings = { limits: { seconds: SALVAGE_SECONDS, memoryBytes }, urgent: true, signal };
      const result = await this.run("salvage", { ...task, progress, limit: error.limit }, settings);
      return { ...result, statistics: { ...result.statistics, solveSeconds } } as Results[Kind];
    }
  }

  /** Reads, checks and routes a request without solving it. */
  async validate(problem: ProblemInput, options: SolveOptions, control?: Control): Promise<void> {
    this.limits(options);
    await this.run("validate", { problem, options: this.withinThreads(options) }, { signal: control?.signal });
  }

  /** A path that nothing else uses. The caller removes what is written there. */
  scratchFile(): string {
    return resolve(this.scratch, `certomata-${randomUUID()}.json`);
  }

  load(): { busy: number; idle: number; queued: number } {
    return this.pool.load;
  }

  checkCertificate(document: DocumentSource, problem?: ProblemInput, control?: Control): Promise<CertificateCheck> {
    return this.run("verify", { document, problem }, { signal: control?.signal });
  }

  backends(control?: Control): Promise<BackendDescription[]> {
    return this.run("backends", null, { signal: control?.signal });
  }

  readAutomaton(input: AutomatonInput, control?: Control): Promise<ReadAutomaton> {
    return this.run("readAutomaton", input, { signal: control?.signal });
  }

  readSample(input: TaskInput<"readSample">, control?: Control): Promise<TaskOutput<"readSample">> {
    return this.run("readSample", input, { signal: control?.signal });
  }

  /** The automata of a file that holds several, or else null. */
  readBatch(input: ResetWordInput, control?: Control): Promise<TaskOutput<"readBatch">> {
    return this.run("readBatch", input, { signal: control?.signal });
  }

  writeAutomaton(definition: AutomatonDefinition, format: AutomatonFormat | "SVG", control?: Control): Promise<string> {
    const { states, inputs, initialStates, acceptingStates, transitions } = definition;
    const task = { definition: { states, inputs, initialStates, acceptingStates, transitions }, format };
    return this.run("writeAutomaton", task, { signal: control?.signal });
  }

  testSuite(input: TestSuiteInput, control?: Control): Promise<TestSuite> {
    return this.run("testSuite", input, { signal: control?.signal });
  }

  writeSuite(suite: TestSuite, format: SuiteFormat, control?: Control): Promise<string> {
    return this.run("writeSuite", { suite, format }, { signal: control?.signal });
  }

  judge(input: JudgeInput, control?: Control): Promise<Required<Verdict>> {
    return this.run("judge", input, { signal: control?.signal });
  }

  writeJunit(verdict: Verdict, control?: Control): Promise<string> {
    return this.run("writeJunit", verdict, { signal: control?.signal });
  }

  responses(task: TaskInput<"responses">, control?: Control): Promise<ResponsePage> {
    return this.run("responses", task, { signal: control?.signal });
  }

  checkLtl(input: TaskInput<"checkLtl">, control?: Control): Promise<TaskOutput<"checkLtl">> {
    return this.run("checkLtl", input, { signal: control?.signal });
  }

  exportFormula(task: TaskInput<"exportFormula">, control?: Control): Promise<TaskOutput<"exportFormula">> {
    return this.run("exportFormula", task, { signal: control?.signal });
  }

  routes(control?: Control): Promise<TaskOutput<"routes">> {
    return this.run("routes", null, { signal: control?.signal });
  }

  convert(conversion: Conversion): Promise<TaskOutput<"convert">> {
    return this.run("convert", conversion, {});
  }

  generate(generation: Generation): Promise<TaskOutput<"generate">> {
    return this.run("generate", generation, {});
  }

  private limits(options: SolveOptions = {}): Limits {
    const { timeLimitSeconds, memoryLimitMb, maxTimeLimitSeconds, maxMemoryLimitMb } = this.configuration;
    return {
      seconds: limitOption(options, "timeLimitSeconds", timeLimitSeconds, maxTimeLimitSeconds),
      memoryBytes: limitOption(options, "memoryLimitMb", memoryLimitMb, maxMemoryLimitMb) * MB,
    };
  }

  /** `threads` is only an upper limit, so the operator's may lower it without a word. */
  private withinThreads(options: SolveOptions): SolveOptions {
    const { maxThreads } = this.configuration;
    return maxThreads ? { ...options, threads: Math.min(options.threads ?? maxThreads, maxThreads) } : options;
  }

  /** For a task that has no partial answer, so that a limit is an error. */
  private async run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    settings: Partial<RunSettings>,
  ): Promise<TaskOutput<Name>> {
    try {
      return await this.pool.run(task, input, { limits: this.limits(), graceSeconds: GRACE_SECONDS, ...settings });
    } catch (error) {
      const work = WORK_OF_TASK[task] ?? "reading or checking the input";
      throw error instanceof LimitReached ? limitExceeded(`${error.message} while ${work}`) : error;
    }
  }
}
