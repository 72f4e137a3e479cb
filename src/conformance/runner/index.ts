// Plays a plan against a system: first all tests and random walks, on as many copies of the system as there are, and
// then the replays that shrink each failure. A failure ends its test, so the transitions that the rest would have taken
// get short tests of their own.

import { now } from "../../logic/real-time.js";
import { cellOf } from "../../model/automata/automaton.js";
import { acceptanceOf } from "../../model/automata/observation.js";
import type { Noise } from "../../model/conformance/noise.js";
import { unpackTests } from "../../model/conformance/packed-suite.js";
import type { RunControl, RunVerdict } from "../../model/conformance/shapes.js";
import { counted } from "../../model/counted.js";
import type { Word } from "../../model/instances.js";
import { NameTable } from "../../model/names.js";
import { Random } from "../../model/random.js";
import { abortable } from "../../systems/layers/abortable.js";
import { type Cache, StaleJournal } from "../../systems/layers/cached.js";
import type { Cost } from "../../systems/layers/metered.js";
import type { System } from "../../systems/system.js";
import { firstSteps, randomWalks } from "../random-walks.js";
import { describeTransition, transitionsOutside } from "../suites/gaps.js";
import { Explorer } from "./explorer.js";
import { Failures } from "./failures.js";
import { Homing, HomingError } from "./homing.js";
import type { RunPlan } from "./plan.js";
import { Breakdown, type Ledger, type Miss, Session } from "./session.js";
import { cellOfMiss, hopsAlong, Shrinker } from "./shrinking.js";
import { type RunOutcome, verdictOf } from "./verdict.js";

const PROGRESS_MS = 100;

/** What the layers around the systems share with the run. */
export interface Layers {
  readonly votes?: { readonly noise: Noise; readonly cost: Cost };
  readonly cache?: Cache;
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

class TestRun {
  private readonly ledger: Ledger;
  private readonly failures: Failures;
  private readonly sessions: Session[];
  private readonly explorer: Explorer;
  private readonly homing: Homing | undefined;
  /** One for each copy of the system, since Node.js warns of a signal with many listeners. */
  private readonly stops: AbortController[];
  /** The transitions that tests would have taken after their miss, each with its state and input. */
  private readonly skipped = new Map<number, readonly [number, number]>();
  private readonly missesOfWalks = new WeakSet<Miss>();
  private randomSteps = 0;

  constructor(
    private readonly plan: RunPlan,
    systems: readonly System[],
    private readonly control: RunControl,
    private readonly layers: Layers,
  ) {
    const { machine } = plan;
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
    const homing = plan.homing && new Homing(this.ledger, plan.homing, random, (miss) => this.failures.report(miss));
    this.homing = homing;
    const returnToStart = homing && ((session: Session): Promise<void> => homing.returnToStart(session));
    this.stops = systems.map(() => new AbortController());
    this.sessions = systems.map(
      (system, copy) => new Session(abortable(this.stops[copy].signal, system), this.ledger, returnToStart),
    );
  }

  async toVerdict(): Promise<RunVerdict> {
    const { signal } = this.control;
    const abort = (): void => this.stop(signal?.reason);
    signal?.throwIfAborted();
    signal?.addEventListener("abort", abort);
    const warnings = [...this.plan.warnings];
    let breakdown: Breakdown | undefined;
    let homingError: HomingError | undefined;
    let interrupted = false;
    try {
      await this.playTests();
      await this.playWalks();
      // Only the system itself can confirm a failure, or show it to be flaky.
      this.layers.cache?.close();
      this.failures.settleDoubts((miss) => this.mayBeNoise(miss));
      await this.lookIntoFailures();
    } catch (error) {
      if (error instanceof Breakdown) breakdown = error;
      else if (error instanceof HomingError) homingError = error;
      else if (signal?.aborted && error === signal.reason) interrupted = true;
      else throw error;
    } finally {
      signal?.removeEventListener("abort", abort);
    }
    for (const session of this.sessions) session.assume([], false);
    if (this.failures.count === 0 && this.homing?.firstMiss) {
      this.failures.report(this.homing.firstMiss);
      warnings.push("The failure came during homing, so its word began in an unknown state.");
    }
    if (homingError) breakdown = this.breakdownOf(homingError);
    if (homingError && !breakdown) warnings.push(`The run ended early: ${homingError.message}.`);
    const groups = this.failures.all();
    if (!breakdown && !interrupted) warnings.push(...this.gaps(groups.length > 0));
    warnings.push(...this.noiseWarnings(groups.some(({ flaky }) => flaky)));
    return verdictOf(this.plan, this.ledger, { groups, breakdown, interrupted, warnings, tallies: this.tallies() });
  }

  private tallies(): RunOutcome["tallies"] {
    const { votes, cache } = this.layers;
    return {
      ...(this.plan.randomSteps > 0 && { randomSteps: this.randomSteps }),
      ...(cache && { journalSteps: cache.answered }),
      ...(votes && { noise: { ...votes.noise, steps: votes.cost.steps } }),
    };
  }

  private stop(reason: unknown): void {
    for (const stop of this.stops) stop.abort(reason);
  }

  private get isOnline(): boolean {
    return !this.plan.suite && !this.plan.given;
  }

  private async playTests(): Promise<void> {
    if (this.isOnline)
      return this.explorer.explore(this.sessions[0], this.plan.maxSteps, (miss) => this.failures.report(miss));
    await this.playAll(wordsOf(this.plan), (miss, word) => this.noteMiss(miss, word));
  }

  private async playWalks(): Promise<void> {
    const { machine, randomSteps, seed } = this.plan;
    const { played } = this.ledger;
    const before = played.steps;
    try {
      await this.playAll(firstSteps(randomWalks(machine, new Random(seed)), randomSteps), (miss) => {
        this.missesOfWalks.add(miss);
        this.failures.report(miss);
      });
    } finally {
      this.randomSteps = played.steps - before;
    }
  }

  private async playAll(words: Generator<Word>, onMiss: (miss: Miss, word: Word) => void): Promise<void> {
    const playing = this.sessions.map(async (session) => {
      for (let next = words.next(); !next.done; next = words.next()) {
        const miss = await session.play(next.value);
        if (miss) onMiss(miss, next.value);
      }
    });
    const end = (error: unknown): void => {
      // After a contradiction the copies are used again, so each must finish its test.
      if (error instanceof StaleJournal) words.return(undefined);
      else this.stop(error);
    };
    await Promise.all(playing.map((each) => each.catch(end)));
    this.stops[0].signal.throwIfAborted();
    await Promise.all(playing);
  }

  private noteMiss(miss: Miss, word: Word): void {
    this.failures.report(miss);
    if (!this.plan.isDeterministic || miss.word.length === 0) return;
    for (const { from, input, transition } of hopsAlong(this.plan.machine, word).slice(miss.word.length)) {
      this.skipped.set(transition, [from, input]);
    }
  }

  /** Not where it has cut a test of a complete suite short, nor where the right answer was never seen. */
  private mayBeNoise(miss: Miss): boolean {
    const { machine, covered } = this.ledger;
    const cell = cellOfMiss(machine, miss);
    return this.isOnline && covered.subarray(machine.offsets[cell], machine.offsets[cell + 1]).includes(1);
  }

  private async lookIntoFailures(): Promise<void> {
    const { failures, ledger } = this;
    const [session] = this.sessions;
    const isBlamed = (cell: number): boolean => failures.groups.get(cell)?.flaky === false;
    const shrinker = new Shrinker(session, isBlamed, (miss) => failures.report(miss, 0));
    const thinned = async (miss: Miss): Promise<Miss> => (this.missesOfWalks.has(miss) ? shrinker.thinned(miss) : miss);
    if (!this.plan.isDeterministic)
      return failures.diagnose(async (miss) => shrinker.diagnoseOnline(await thinned(miss), this.explorer));
    const diagnose = (): Promise<void> =>
      failures.diagnose(async (miss) => shrinker.diagnose(await thinned(miss)), shrinker);
    await diagnose();
    for (const [transition, [state, input]] of this.skipped) {
      const isOpen = !ledger.covered[transition] && !failures.groups.has(cellOf(ledger.machine, state, input));
      const way = isOpen && shrinker.wayTo(state);
      const miss = way && (await session.play([...way, input]));
      if (miss) failures.report(miss);
      if (miss) await diagnose();
    }
  }

  /**
   * A nondeterministic system may never choose its way back. That is no fault, but an untested system has not passed.
   */
  private breakdownOf({ message }: HomingError): Breakdown | undefined {
    if (this.failures.count > 0 || (this.isOnline && this.ledger.covered.includes(1))) return undefined;
    return new Breakdown({ word: [], states: [], expected: [], observed: [] }, message);
  }

  private gaps(hasFailed: boolean): string[] {
    const { machine, covered, sawNoInitialOutput } = this.ledger;
    const warnings: string[] = [];
    if (sawNoInitialOutput) {
      const how = "with --initial-output it prints that first, and in the library `reset` returns it";
      warnings.push(`The system did not say what it shows before any input, so that was not judged; ${how}.`);
    }
    const { count, first } = transitionsOutside(machine, covered);
    if (this.isOnline && count > 0 && !hasFailed) {
      warnings.push(
        `The system was not seen to take ${counted(count, "transition")}, such as ${describeTransition(first[0])}.`,
      );
    }
    return warnings;
  }

  private noiseWarnings(isFlaky: boolean): string[] {
    const warnings: string[] = [];
    const { doubts } = this.failures;
    if (isFlaky && !this.plan.repeats && !this.homing)
      warnings.push("If the system is only noisy, --repeats 3 (in the library `repeats`) lets replays outvote that.");
    if (doubts.length > 0) {
      const what = counted(doubts.length, "wrong answer");
      warnings.push(`No vote could tell whether ${what} came from noise, as the replays took other ways.`);
    }
    return warnings;
  }

  private progressReporter(): () => void {
    const { suite, given, randomSteps } = this.plan;
    const planned = suite?.stepCount ?? given?.reduce((sum, { length }) => sum + length, 0);
    const total = planned === undefined ? null : planned + randomSteps;
    let next = 0;
    return (): void => {
      if (!this.control.onProgress || now() < next) return;
      next = now() + PROGRESS_MS;
      this.control.onProgress({ steps: this.ledger.played.steps, total, failures: this.failures.count });
    };
  }
}

export function runPlan(
  plan: RunPlan,
  systems: readonly System[],
  control: RunControl,
  layers: Layers,
): Promise<RunVerdict> {
  return new TestRun(plan, systems, control, layers).toVerdict();
}
