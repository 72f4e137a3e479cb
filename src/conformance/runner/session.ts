// One system under test, with the model's view of where it is.
import { now } from "../../logic/real-time.js";
import { type Automaton, cellOf } from "../../model/automata/automaton.js";
import type { Word } from "../../model/instances.js";
import { Undecided } from "../../systems/layers/repeated.js";
import { type Expectation, type Output, type System, SystemError } from "../../systems/system.js";
import { allows, stateOutputOf } from "../outputs.js";
import { type Move, Tracker } from "../tracker.js";
import { isDefinedIn } from "./routes.js";

/** A step at which the system left the model. With an empty word it is about what the system showed at first. */
export interface Miss {
  /** From the initial state, up to and including that step. */
  readonly word: Word;
  /** Where the model could be before it. */
  readonly states: readonly number[];
  readonly expected: (string | null)[];
  readonly observed: (string | null)[];
  /** It may be noise, but no vote could tell: in the replays, a nondeterministic system chose other ways. */
  readonly isDoubtful?: boolean;
}

/** The system hung or died at that step. */
export class Breakdown extends Error {
  constructor(
    readonly miss: Miss,
    message: string,
  ) {
    super(message);
  }
}

/** What all sessions of a run share. */
export interface Ledger {
  readonly machine: Automaton;
  readonly covered: Uint8Array;
  /** For each cell, how long the system took for its steps. */
  readonly milliseconds: Float64Array;
  readonly played: { tests: number; steps: number };
  /** Set once a reset has not said what the initial state shows. */
  sawNoInitialOutput: boolean;
  /** The model's spelling of an output, given what may come. */
  spelled(observed: string | null, expected: () => (string | null)[]): string | null;
  onStep(): void;
}

export class Session {
  /** What came at the last step, and the moves that allow it. */
  lastOutput: string | null = null;
  lastMoves: readonly Move[] = [];
  /** Whether `word` began in the initial state, and the system has kept to the model since. */
  isOnTrack = false;
  private tracker: Tracker;
  private word: number[] = [];

  /** `returnToStart` stands in for a reset. */
  constructor(
    private readonly system: System,
    readonly ledger: Ledger,
    private readonly returnToStart?: (session: Session) => Promise<void>,
  ) {
    this.tracker = new Tracker(ledger.machine, []);
  }

  /** Empty while nothing is known. */
  get possible(): readonly number[] {
    return this.tracker.possible;
  }

  get stepCount(): number {
    return this.word.length;
  }

  async begin(): Promise<Miss | undefined> {
    const { ledger } = this;
    const { machine } = ledger;
    let starts = machine.initialStates;
    const expected = (): (string | null)[] => [
      ...new Set(machine.initialStates.map((state) => stateOutputOf(machine, state))),
    ];
    ledger.played.tests++;
    if (this.returnToStart) {
      await this.returnToStart(this);
      starts = this.possible;
    } else {
      const isExpected: Expectation = (output) =>
        output === null || expected().includes(ledger.spelled(output, expected));
      const answer = this.system.reset?.(machine.stateOutputs && isExpected);
      const said = await this.guarded(answer, () => ({ word: [], states: starts, expected: [] }));
      if (machine.stateOutputs && said === null) ledger.sawNoInitialOutput = true;
      if (machine.stateOutputs && said !== null) {
        const shown = ledger.spelled(said, expected);
        const fitting = starts.filter((state) => stateOutputOf(machine, state) === shown);
        if (fitting.length === 0) return { word: [], states: starts, expected: expected(), observed: [shown] };
        starts = fitting;
      }
    }
    this.assume(starts, true);
    return undefined;
  }

  /** Starts a new trace in these states, which are the initial ones if it is `onTrack`. */
  assume(states: readonly number[], onTrack: boolean): void {
    this.tracker.settleCoverage();
    this.tracker = new Tracker(this.ledger.machine, states, onTrack ? this.ledger.covered : undefined);
    this.isOnTrack = onTrack;
    this.word = [];
  }

  canSend(input: number): boolean {
    return isDefinedIn(this.ledger.machine, this.possible, input);
  }

  /** After a miss it goes on as if only the output had been wrong. */
  async send(input: number): Promise<Miss | undefined> {
    const { ledger, tracker } = this;
    const { inputs, targets } = ledger.machine;
    const moves = tracker.movesOn([input]);
    const expected = (): (string | null)[] => tracker.outputsOf(moves);
    const here = (): Omit<Miss, "observed"> => ({
      word: [...this.word],
      states: tracker.possible,
      expected: expected(),
    });
    const isExpected: Expectation = (output) =>
      expected().some((each) => allows(ledger.machine, each, ledger.spelled(output, expected)));
    let isDoubtful = false;
    const firstAnswerOf = (error: unknown): Output => {
      if (!(error instanceof Undecided && error.hasStrayed)) throw error;
      isDoubtful = true;
      return error.firstAnswer;
    };
    this.word.push(input);
    const started = now();
    try {
      const answer = this.system.step(inputs[input], isExpected).catch(firstAnswerOf);
      this.lastOutput = ledger.spelled(await this.guarded(answer, here), expected);
    } finally {
      ledger.milliseconds[cellOf(ledger.machine, tracker.possible[0], input)] += now() - started;
    }
    ledger.played.steps++;
    ledger.onStep();
    this.lastMoves = tracker.advance(moves, this.lastOutput);
    if (this.lastMoves.length > 0) return undefined;
    const miss = { ...here(), observed: [this.lastOutput], isDoubtful };
    this.assume([...new Set(moves.map(([transition]) => targets[transition]))], false);
    return miss;
  }

  /** From the initial state. It stops at a miss, and where the model leaves the next input unspecified. */
  async play(word: Word): Promise<Miss | undefined> {
    let miss = await this.begin();
    for (let at = 0; at < word.length && !miss && this.canSend(word[at]); at++) miss = await this.send(word[at]);
    return miss;
  }

  private async guarded(answer: Promise<Output> | undefined, here: () => Omit<Miss, "observed">): Promise<Output> {
    try {
      return (await answer) ?? null;
    } catch (error) {
      throw error instanceof SystemError ? new Breakdown({ ...here(), observed: [] }, error.message) : error;
    }
  }
}
