// Plays a plan against a system: first all tests, on as many copies of the system as there are, and then the replays that
// shrink each failure. A failure ends its test, so the transitions that the rest would have taken get short tests of
// their own.
import { now } from "../../logic/real-time.js";
import { acceptanceOf } from "../../model/automata/observation.js";
import { unpackTests } from "../../model/conformance/packed-suite.js";
import type { RunProgress, RunVerdict, SystemUnderTest } from "../../model/conformance/shapes.js";
import { counted } from "../../model/counted.js";
import type { Word } from "../../model/instances.js";
import { NameTable } from "../../model/names.js";
import { Random } from "../../model/random.js";
import { describeTransition, transitionsOutside } from "../suites/gaps.js";
import { Connection, Trouble } from "./connection.js";
import { Failures } from "./failures.js";
import { Homing, Lost } from "./homing.js";
import { Explorer } from "./on-line.js";
import type { RunPlan } from "./plan.js";
import { Breakdown, type Ledger, type Miss, Session } from "./session.js";
import { hopsAlong, Shrinker } from "./shrinking.js";
import { verdictOf } from "./verdict.js";

const PROGRESS_MS = 100;

export interface RunControl {
  readonly stepTimeoutSeconds: number;
  /** Ends the run with what it has found so far. */
  readonly signal?: AbortSignal | null;
  readonly onProgress?: ((progress: RunProgress) => void) | null;
}

/** A line cannot tell an empty output from none. */
function spelling({ isAcceptor }: RunPlan): Ledger["spelled"] {
  return (observed, expected): string | null => {
    if (observed) return (isAcceptor && acceptanceOf(observed)) || observed;
    return expected().includes("") && (observed === "" || !expected().includes(null)) ? "" : null;
  };
}

function* wordsOf({ machine, suite, given = [] }: RunPlan): Generator<Word> {
  const inputs = new NameTable(machine.inputs);
  for (const test of given) yield test.map((input) => inputs.add(input));
  for (const { steps } of suite ? unpackTests(suite) : []) yield steps.map(({ input }) => inputs.add(input));
}

class Run {
  private readonly ledger: Ledger;
  private readonly failures: Failures;
  private readonly sessions: Session[];
  private readonly explorer: Explorer;
  private readonly homer: Homing | undefined;
  private readonly stop = new AbortController();
  /** The transitions that tests would have taken after their miss, each with its state and input. */
  private readonly skipped = new Map<number, readonly [number, number]>();

  constructor(
    private readonly plan: RunPlan,
    systems: readonly SystemUnderTest[],
    private readonly control: RunControl,
  ) {
    const { machine, homing } = plan;
    const random = new Random(plan.seed);
    const covered = new Uint8Array(machine.targets.length);
    this.ledger = {
      machine,
      covered,
      milliseconds: new Float64Array(machine.offsets.length),
      played: { tests: 0, steps: 0 },
      sawNoInitialOutput: false,
      spelled: spelling(plan),
      onStep: this.progressReporter(),
    };
    this.failures = new Failures(machine);
    this.explorer = new Explorer(this.ledger, random);
    const homer = homing && new Homing(this.ledger, homing, random, (miss) => this.failures.report(miss));
    this.homer = homer;
    const connections = systems.map((system) => new Connection(system, control.stepTimeoutSeconds, this.stop.signal));
    this.stop.signal.addEventListener("abort", () => {
      for (const connection of connections) connection.stopWaiting();
    });
    this.sessions = connections.map((connection) => {
      return new Session(connection, this.ledger, homer && ((session): Promise<void> => homer.returnToStart(session)));
    });
  }

  async toVerdict(): Promise<RunVerdict> {
    const { signal } = this.control;
    const abort = (): void => this.stop.abort(signal?.reason);
    signal?.throwIfAborted();
    signal?.addEventListener("abort", abort);
    const warnings = [...this.plan.warnings];
    let breakdown: Breakdown | undefined;
    let lost: Lost | undefined;
    let interrupted = false;
    try {
      await this.playAll();
      await this.lookIntoFailures();
    } catch (error) {
      if (error instanceof Breakdown) breakdown = error;
      else if (error instanceof Lost) lost = error;
      else if (signal?.aborted && error === signal.reason) interrupted = true;
      else throw error;
    } finally {
      signal?.removeEventListener("abort", abort);
    }
    for (const session of this.sessions) session.assume([], false);
    if (this.failures.count === 0 && this.homer?.firstMiss) {
      this.failures.report(this.homer.firstMiss);
      warnings.push("The failure came during homing, so its word began in an unknown state.");
    }
    if (lost) breakdown = this.troubleOf(lost);
    if (lost && !breakdown) warnings.push(`The run ended early: ${lost.message}.`);
    const groups = this.failures.all();
    if (!breakdown && !interrupted) warnings.push(...this.gaps(groups.length > 0));
    return verdictOf(this.plan, this.ledger, { groups, breakdown, interrupted, warnings });
  }

  private get isOnLine(): boolean {
    return !this.plan.suite && !this.plan.given;
  }

  private async playAll(): Promise<void> {
    if (this.isOnLine)
      return this.explorer.explore(this.sessions[0], this.plan.mostSteps, (miss) => this.failures.report(miss));
    const words = wordsOf(this.plan);
    const playing = this.sessions.map(async (session) => {
      for (let next = words.next(); !next.done; next = words.next()) {
        const miss = await session.play(next.value);
        if (miss) this.noteMiss(miss, next.value);
      }
    });
    await Promise.all(playing.map((each) => each.catch((error) => this.stop.abort(error))));
    this.stop.signal.throwIfAborted();
  }

  private noteMiss(miss: Miss, word: Word): void {
    this.failures.report(miss);
    if (!this.plan.isDeterministic || miss.word.length === 0) return;
    for (const { from, input, transition } of hopsAlong(this.plan.machine, word).slice(miss.word.length)) {
      this.skipped.set(transition, [from, input]);
    }
  }

  private async lookIntoFailures(): Promise<void> {
    const { failures, ledger } = this;
    const [session] = this.sessions;
    const isBlamed = (cell: number): boolean => failures.groups.get(cell)?.flaky === false;
    const shrinker = new Shrinker(session, isBlamed, (miss) => failures.report(miss, 0));
    if (!this.plan.isDeterministic) return failures.diagnose((miss) => shrinker.diagnoseOnLine(miss, this.explorer));
    const diagnose = (): Promise<void> => failures.diagnose((miss) => shrinker.diagnose(miss), shrinker);
    await diagnose();
    for (const [transition, [state, input]] of this.skipped) {
      const isOpen = !ledger.covered[transition] && !failures.groups.has(state * ledger.machine.inputs.length + input);
      const way = isOpen && shrinker.wayTo(state);
      const miss = way && (await session.play([...way, input]));
      if (miss) failures.report(miss);
      if (miss) await diagnose();
    }
  }

  /** A nondeterministic system may never choose its way back. That is no fault, but an untested system has not passed. */
  private troubleOf({ message }: Lost): Breakdown | undefined {
    if (this.failures.count > 0 || (this.isOnLine && this.ledger.covered.includes(1))) return undefined;
    return new Breakdown({ word: [], states: [], expected: [], observed: [] }, new Trouble(message));
  }

  private gaps(hasFailed: boolean): string[] {
    const { machine, covered, sawNoInitialOutput } = this.ledger;
    const warnings: string[] = [];
    if (sawNoInitialOutput) {
      const how = "with --initial-output it prints that first, and in the library `reset` returns it";
      warnings.push(`The system did not say what it shows before any input, so that was not judged; ${how}.`);
    }
    const { count, first } = transitionsOutside(machine, covered);
    if (this.isOnLine && count > 0 && !hasFailed) {
      warnings.push(
        `The system was not seen to take ${counted(count, "transition")}, such as ${describeTransition(first[0])}.`,
      );
    }
    return warnings;
  }

  private progressReporter(): () => void {
    const { suite, given } = this.plan;
    const total = suite?.stepCount ?? given?.reduce((sum, { length }) => sum + length, 0) ?? null;
    let next = 0;
    return (): void => {
      if (!this.control.onProgress || now() < next) return;
      next = now() + PROGRESS_MS;
      this.control.onProgress({ steps: this.ledger.played.steps, total, failures: this.failures.count });
    };
  }
}

export function runPlan(plan: RunPlan, systems: readonly SystemUnderTest[], control: RunControl): Promise<RunVerdict> {
  return new Run(plan, systems, control).toVerdict();
}
