// Tests against a nondeterministic model, where no fixed suite can say what to send. Each input is the first of a
// shortest way to a transition that has not been seen, from a state that is possible now. A system need not take every
// choice that the model allows, so a transition that has stayed away for many tries is given up, as a goal and as a
// way.
import { cellOf } from "../../model/automata/automaton.js";
import type { Random } from "../../model/random.js";
import { findRoute } from "./routes.js";
import type { Ledger, Miss, Session } from "./session.js";

/**
 * The tries for each transition of a cell. One that is taken with its even share stays away once in 20,000 times or
 * less.
 */
const PATIENCE = 10;
/** A new test keeps the word to a failure short. */
const MAX_TEST_STEPS = 1000;
const MAX_STEPS_PER_TRANSITION = 2000;

export class Explorer {
  private readonly tries: Int32Array;
  /** For each transition, the tries of its cell since it last agreed with an output. */
  private readonly absences: Int32Array;
  private readonly failed = new Set<number>();

  constructor(
    private readonly ledger: Ledger,
    private readonly random: Random,
  ) {
    this.tries = new Int32Array(ledger.machine.offsets.length);
    this.absences = new Int32Array(ledger.covered.length);
  }

  async explore(session: Session, maxSteps: number, report: (miss: Miss) => void): Promise<void> {
    const { machine, played, covered } = this.ledger;
    const limit = Math.min(maxSteps, MAX_STEPS_PER_TRANSITION * covered.length);
    // With several initial states, the next start may lead further.
    for (let idle = 0; idle < machine.initialStates.length && played.steps < limit; ) {
      const miss = await this.steer(
        session,
        (state) => this.wantedAt(state),
        () => played.steps < limit,
      );
      if (miss) report(miss);
      if (miss?.word.length === 0) return;
      const blamed = miss && !miss.isDoubtful ? miss.states : [];
      for (const state of blamed) this.failed.add(cellOf(machine, state, miss?.word.at(-1) ?? 0));
      idle = miss || session.stepCount > 0 ? 0 : idle + 1;
    }
  }

  /** One test that tries to send the input in the state, by a short way. */
  tryOnce(session: Session, state: number, input: number): Promise<Miss | undefined> {
    let isDone = false;
    const inputAt = (here: number): number | undefined => (here === state ? input : undefined);
    return this.steer(session, inputAt, (next) => {
      if (isDone) return false;
      isDone = next === input && session.possible.includes(state);
      return true;
    });
  }

  private async steer(
    session: Session,
    inputAt: (state: number) => number | undefined,
    mayGoOn: (input: number) => boolean,
  ): Promise<Miss | undefined> {
    let miss = await session.begin();
    while (!miss && session.stepCount < MAX_TEST_STEPS) {
      const input = this.nextInput(session, inputAt);
      if (input === undefined || !mayGoOn(input)) break;
      const cells = session.possible.map((state) => cellOf(this.ledger.machine, state, input));
      miss = await session.send(input);
      const { offsets } = this.ledger.machine;
      for (const cell of cells) {
        this.tries[cell]++;
        for (let transition = offsets[cell]; transition < offsets[cell + 1]; transition++) this.absences[transition]++;
      }
      for (const [transition] of session.lastMoves) this.absences[transition] = 0;
    }
    return miss;
  }

  private nextInput(session: Session, inputAt: (state: number) => number | undefined): number | undefined {
    const { machine } = this.ledger;
    const { possible } = session;
    const isUsable = (cell: number, transition: number): boolean =>
      !this.failed.has(cell) && this.absences[transition] < this.patienceAt(cell);
    const first = this.random.below(possible.length);
    for (const start of [...possible.slice(first), ...possible.slice(0, first)]) {
      const route = findRoute(machine, [start], (state) => inputAt(state) !== undefined, isUsable);
      const input = route && (route[0]?.input ?? inputAt(start));
      if (input !== undefined && session.canSend(input)) return input;
    }
    return undefined;
  }

  /** The input that has been tried least, among those with a transition that is still to be seen. */
  private wantedAt(state: number): number | undefined {
    const { machine, covered } = this.ledger;
    let best: number | undefined;
    for (let input = 0, cell = cellOf(machine, state, 0); input < machine.inputs.length; input++, cell++) {
      if (this.failed.has(cell) || this.tries[cell] >= this.patienceAt(cell)) continue;
      if (!covered.subarray(machine.offsets[cell], machine.offsets[cell + 1]).includes(0)) continue;
      if (best === undefined || this.tries[cell] < this.tries[cellOf(machine, state, best)]) best = input;
    }
    return best;
  }

  private patienceAt(cell: number): number {
    const { offsets } = this.ledger.machine;
    return PATIENCE * (offsets[cell + 1] - offsets[cell]);
  }
}
