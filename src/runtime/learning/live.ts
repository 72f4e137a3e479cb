// Learns a system that lives in the caller's process, or that the caller reaches. A server never comes here.
import { setMaxListeners } from "node:events";
import { type Read, readSettings } from "../../catalogue/parts/fields.js";
import {
  type LearningRunSettings,
  type LearnSystemInput,
  learningRunSettings,
  liveSettings,
} from "../../catalogue/testing/learn.js";
import { automatonOf, type Hypothesis } from "../../learning/hypothesis.js";
import { Learner } from "../../learning/learner.js";
import { TwoAnswers } from "../../learning/two-answers.js";
import { clearTimeout, now, setTimeout } from "../../logic/real-time.js";
import { describeAutomaton } from "../../model/automata/describe.js";
import {
  type LearnedModel,
  type LearningControl,
  type LearningLimit,
  type LearningProgress,
  summariseLearning,
} from "../../model/conformance/learned.js";
import type { Noise } from "../../model/conformance/noise.js";
import { badInput, CertomataError } from "../../model/errors.js";
import { NameTable } from "../../model/names.js";
import { LARGEST_INT } from "../../model/numbers.js";
import type { Certificate } from "../../model/results.js";
import { type Journal, openJournal } from "../../systems/journal.js";
import { abortable } from "../../systems/layers/abortable.js";
import { journaled } from "../../systems/layers/journaled.js";
import { BudgetSpent, type Cost, metered } from "../../systems/layers/metered.js";
import { repeated, Undecided } from "../../systems/layers/repeated.js";
import { timed } from "../../systems/layers/timed.js";
import { type System, SystemError } from "../../systems/system.js";
import type { Engine } from "../engine.js";
import type { LearningStart, ProofTask } from "../tasks/learning.js";
import { type SystemFactory, withCopies } from "../testing/copies.js";
import type { SuiteKeeping } from "../testing/suite-certificate.js";
import { Interview } from "./interview.js";

const PROGRESS_MS = 100;
/** Of a budget, for the default random tests. The rest is left for the proof. */
const RANDOM_SHARE_OF_BUDGET = 0.4;

type Settings = Read<{ fields: typeof liveSettings & typeof learningRunSettings }>;
type Ending = Pick<LearnedModel, "certificate" | "limit" | "trouble">;

/** No model may come of it, since a wrong answer may already have become a state. */
export class InconsistentSystem extends CertomataError {
  constructor(message: string) {
    super("BAD_USER_INPUT", message);
  }
}

class Stopped extends Error {
  constructor(readonly limit: LearningLimit) {
    super(limit);
  }
}

class LiveRun {
  private readonly learner: Learner;
  private readonly stop = new AbortController();
  private readonly played: Cost = { steps: 0, resets: 0 };
  private readonly noise: Noise = { wrongAnswers: 0, replays: 0 };
  private readonly warnings: string[];
  private journalSteps = 0;
  private nextProgress = 0;

  constructor(
    private readonly engine: Engine,
    { inputs, earlier, warnings }: LearningStart,
    private readonly settings: Settings & SuiteKeeping,
    private readonly control: LearningControl,
    private readonly journal: Journal | undefined,
  ) {
    const { seed, randomSteps, budget = Infinity, repeats } = settings;
    const maxDefaultSteps = Math.floor(RANDOM_SHARE_OF_BUDGET * budget);
    const correctsNoise = repeats !== undefined;
    this.learner = new Learner({ inputs, earlier, seed, randomSteps, maxDefaultSteps, correctsNoise });
    this.warnings = [...warnings];
    // Each copy listens.
    setMaxListeners(0, this.stop.signal);
  }

  async toModel(addCopy: () => Promise<System>): Promise<LearnedModel> {
    const { extraStates, repeats } = this.settings;
    const { learner, played, noise, warnings } = this;
    const ending = await this.withinLimits(() => this.learn(addCopy)).catch((error) => this.endingOf(error));
    const { automaton, ...doubts } = learner.bestGuess();
    const model = {
      automaton: describeAutomaton(automaton),
      ...ending,
      extraStates,
      randomSteps: learner.passedSteps,
      played,
      ...(repeats !== undefined && { noise }),
      warnings,
    };
    return { ...model, summary: summariseLearning(model, doubts, this.journalSteps) };
  }

  private async withinLimits(work: () => Promise<Certificate>): Promise<Ending> {
    const { signal } = this.control;
    const { timeLimitSeconds } = this.settings;
    const interrupt = (): void => this.stop.abort(new Stopped("INTERRUPT"));
    signal?.throwIfAborted();
    const milliseconds = 1000 * timeLimitSeconds;
    // A longer timer would fire at once.
    const timer =
      milliseconds > LARGEST_INT ? undefined : setTimeout(() => this.stop.abort(new Stopped("TIME")), milliseconds);
    signal?.addEventListener("abort", interrupt);
    try {
      return { certificate: await work(), limit: null };
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", interrupt);
    }
  }

  private endingOf(error: unknown): Ending {
    if (error instanceof Stopped) return { certificate: null, limit: error.limit };
    if (error instanceof BudgetSpent) return { certificate: null, limit: "BUDGET" };
    if (error instanceof TwoAnswers) throw new InconsistentSystem(this.describeContradiction(error));
    if (error instanceof Undecided) throw new InconsistentSystem(error.message);
    if (error instanceof SystemError) return { certificate: null, limit: null, trouble: error.message };
    if (!(error instanceof CertomataError) || error.code !== "LIMIT_EXCEEDED") throw error;
    this.warnings.push(`There is no proof: ${error.message}.`);
    return { certificate: null, limit: "SIZE" };
  }

  private describeContradiction({ message }: TwoAnswers): string {
    const causes = [
      "Its reset may be incomplete, or its replies may hold times or ids.",
      this.journalSteps > 0 && "It may have changed since the journal was written.",
      this.settings.repeats === undefined && "If it is only noisy, use --repeats 3 (repeats in the library).",
    ];
    return [`the system gave two answers: ${message}.`, ...causes.filter(Boolean)].join(" ");
  }

  private layered(copy: System): System {
    const { stepTimeoutSeconds, budget = Infinity, repeats } = this.settings;
    if (!copy.reset)
      throw badInput(
        "learning needs a system with a reset; a service gets one by --reset-line (resetLine in the library)",
      );
    const system = abortable(this.stop.signal, metered(this.played, budget, timed(stepTimeoutSeconds, copy)));
    const sure = repeats === undefined ? system : repeated(repeats, this.noise, system);
    return this.journal ? journaled(this.journal, sure) : sure;
  }

  /** A trace counts up to its first input that is not asked for now. */
  private recallJournal(): void {
    const inputs = new NameTable(this.learner.inputs);
    for (const steps of this.journal?.traces ?? []) {
      const word = steps.map(({ input }) => inputs.find(input) ?? -1);
      const known = word.includes(-1) ? word.indexOf(-1) : word.length;
      this.journalSteps += known;
      this.learner.observe(
        word,
        steps.slice(0, known).map(({ output }) => output),
      );
    }
  }

  private async learn(addCopy: () => Promise<System>): Promise<Certificate> {
    const { learner } = this;
    const systems: System[] = [];
    while (systems.length < this.settings.parallel) systems.push(this.layered(await addCopy()));
    const interview = new Interview(learner, systems, (error) => this.stop.abort(error));
    this.recallJournal();
    for (let announced: Hypothesis | undefined; ; ) {
      for (const words of learner.stages()) {
        const { hypothesis } = learner;
        if (hypothesis && hypothesis !== announced)
          this.control.onHypothesis?.(describeAutomaton(automatonOf(hypothesis.table)));
        announced = hypothesis;
        await interview.ask(words, () => this.report(hypothesis ? "TESTING" : "LEARNING"));
      }
      const certificate = learner.hypothesis && (await this.prove(learner.hypothesis, interview));
      if (certificate) return certificate;
    }
  }

  /** Undefined if a test of the proof refutes the hypothesis. */
  private async prove(hypothesis: Hypothesis, interview: Interview): Promise<Certificate | undefined> {
    const { learner, engine } = this;
    const { extraStates, seed, inlineCertificateBytes, certificateFile } = this.settings;
    const scope = { signal: this.stop.signal };
    const task = (): ProofTask => ({ hypothesis, observed: [...learner.tree.longestWords()], extraStates });
    this.report("PROVING");
    const { tests, argument } = await engine.run("planProof", { ...task(), seed }, scope);
    await interview.ask(learner.untilRefuted(tests), () => this.report("PROVING"));
    if (!learner.hypothesis) return undefined;
    return engine.run("certifyModel", { ...task(), argument, inlineCertificateBytes, certificateFile }, scope);
  }

  private report(stage: LearningProgress["stage"]): void {
    if (now() < this.nextProgress) return;
    this.nextProgress = now() + PROGRESS_MS;
    this.control.onProgress?.({ states: this.learner.stateCount, ...this.played, stage });
  }
}

export interface LiveOptions extends LearningRunSettings, LearningControl, SuiteKeeping {
  /** Is shown the inputs before any is sent, and may throw. */
  onInputs?(inputs: readonly string[]): void;
}

export async function learnLive(
  engine: Engine,
  input: LearnSystemInput,
  makeSystem: SystemFactory,
  options: LiveOptions,
): Promise<LearnedModel> {
  const { signal, inlineCertificateBytes, certificateFile } = options;
  const settings = {
    ...readSettings(liveSettings, input, "input"),
    ...readSettings(learningRunSettings, options, "options"),
    inlineCertificateBytes,
    certificateFile,
  };
  const start = await engine.run("prepareLearning", input, { signal: signal ?? undefined });
  options.onInputs?.(start.inputs);
  const journal = settings.journal === null ? undefined : openJournal(settings.journal);
  try {
    return await withCopies(makeSystem, (addCopy) =>
      new LiveRun(engine, start, settings, options, journal).toModel(addCopy),
    );
  } finally {
    journal?.close();
  }
}
