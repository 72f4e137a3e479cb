// Brings a system without a reset to its initial state: an adaptive homing sequence tells where it is, and a shortest
// way leads on from there. The system may be faulty on that very way. So after a wrong output it tries two guesses in
// turn: that only the output was wrong, and that the state is unknown. A guess is trusted once a further round agrees
// with it.

import { cellOf } from "../../model/automata/automaton.js";
import { NameTable } from "../../model/names.js";
import type { Random } from "../../model/random.js";
import type { DecisionNode } from "../../model/results.js";
import { allows } from "../outputs.js";
import { reachableStates } from "../specification.js";
import { findRoute } from "./routes.js";
import type { Ledger, Miss, Session } from "./session.js";

const MAX_ROUNDS = 40;
const TRANSFER_STEPS_PER_STATE = 50;

/** No guess led back to the initial state. */
export class HomingError extends Error {
  constructor() {
    super("the system could not be brought back to its initial state");
  }
}

export class Homing {
  /** No guess came before it, so it is a real difference from the model, wherever the system was. */
  firstMiss: Miss | undefined;
  private readonly inputs: NameTable;
  private readonly everywhere: readonly number[];
  /** The cells that have given a wrong output, each with that output. */
  private readonly wrongOutputs = new Map<number, string | null>();

  constructor(
    private readonly ledger: Ledger,
    private readonly tree: readonly DecisionNode[],
    private readonly random: Random,
    private readonly report: (miss: Miss) => void,
  ) {
    this.inputs = new NameTable(ledger.machine.inputs);
    this.everywhere = reachableStates(ledger.machine);
  }

  async returnToStart(session: Session): Promise<void> {
    let needed = session.isOnTrack ? 1 : 2;
    let failures = 0;
    if (session.possible.length === 0) session.assume(this.everywhere, false);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      if ((await this.home(session)) && (await this.transfer(session))) {
        if (--needed === 0) return;
        continue;
      }
      needed = 2;
      if (++failures % 2 === 0) await this.startAfresh(session, failures / 2 - 1);
    }
    throw new HomingError();
  }

  /** A few random inputs get it away from a fault that the homing sequence would meet each time. */
  private async startAfresh(session: Session, steps: number): Promise<void> {
    session.assume(this.everywhere, false);
    const safe = [...this.ledger.machine.inputs.keys()].filter((input) => session.canSend(input));
    for (let step = 0; step < steps && safe.length > 0; step++) {
      const miss = await session.send(safe[this.random.below(safe.length)]);
      this.firstMiss ??= miss;
    }
    session.assume(this.everywhere, false);
  }

  private async home(session: Session): Promise<boolean> {
    for (let node = this.tree[0]; node.input !== null; ) {
      const output = await this.step(session, this.inputs.add(node.input));
      const branch = node.branches.find(
        (each) => output !== undefined && allows(this.ledger.machine, each.output, output),
      );
      if (!branch) return false;
      node = this.tree[branch.node];
    }
    return true;
  }

  private async transfer(session: Session): Promise<boolean> {
    const { machine } = this.ledger;
    const isInitial = (state: number): boolean => machine.initialStates.includes(state);
    for (let steps = 0; steps < TRANSFER_STEPS_PER_STATE * machine.states.length; steps++) {
      const from = session.possible.filter((state) => !isInitial(state));
      if (from.length === 0) return true;
      const route =
        findRoute(machine, from, isInitial, (cell) => !this.wrongOutputs.has(cell)) ??
        findRoute(machine, from, isInitial);
      if (!route || (await this.step(session, route[0].input)) === undefined) return false;
    }
    return false;
  }

  /** The output, or the expected one in place of a wrong one that is known. Undefined after a new miss. */
  private async step(session: Session, input: number): Promise<string | null | undefined> {
    if (!session.canSend(input)) return undefined;
    const wasOnTrack = session.isOnTrack;
    const miss = await session.send(input);
    if (!miss) return session.lastOutput;
    if (wasOnTrack) this.report(miss);
    this.firstMiss ??= miss;
    if (miss.states.length > 1) return undefined;
    const cell = cellOf(this.ledger.machine, miss.states[0], input);
    const isKnown = this.wrongOutputs.get(cell) === miss.observed[0];
    this.wrongOutputs.set(cell, miss.observed[0]);
    return isKnown ? miss.expected[0] : undefined;
  }
}
