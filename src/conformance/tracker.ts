// Follows a trace with the usual simulation on sets of states: the set holds the ends of all runs that agree with the
// trace so far, and a step diverges when none is left. So the machine may be partial and nondeterministic.
import { type Automaton, cellOf } from "../model/automata/automaton.js";
import { allows } from "./outputs.js";

/** One transition of a run: its position among the machine's, and the state that it leaves. */
export type Move = [transition: number, from: number];

export class Tracker {
  possible: readonly number[];
  private readonly agreeing: Move[][] = [];

  /** It flags a transition in `covered` once every run that agrees with the trace takes it. */
  constructor(
    private readonly machine: Automaton,
    starts: readonly number[],
    private readonly covered?: Uint8Array,
  ) {
    this.possible = starts;
  }

  /** `readers` are the machine's inputs that read what was sent: several, where those are cubes. */
  movesOn(readers: readonly number[]): Move[] {
    const { offsets } = this.machine;
    const moves: Move[] = [];
    for (const state of this.possible) {
      for (const reader of readers) {
        const cell = cellOf(this.machine, state, reader);
        for (let at = offsets[cell]; at < offsets[cell + 1]; at++) moves.push([at, state]);
      }
    }
    return moves;
  }

  /** Whether the moves leave out some state that is possible. */
  isUnspecified(moves: readonly Move[]): boolean {
    return moves.filter(([, from], at) => from !== moves[at - 1]?.[1]).length < this.possible.length;
  }

  outputsOf(moves: readonly Move[]): (string | null)[] {
    const { outputs, emissions } = this.machine;
    return [...new Set(moves.map(([transition]) => outputs[emissions[transition]] ?? null))];
  }

  /** Goes on by the moves that allow the output, and returns them. If there is none, nothing changes. */
  advance(moves: readonly Move[], observed: string | null): Move[] {
    const { machine } = this;
    const { outputs, emissions, targets } = machine;
    const taken = moves.filter(([transition]) => allows(machine, outputs[emissions[transition]] ?? null, observed));
    if (taken.length === 0) return taken;
    const ends = taken.map(([transition]) => targets[transition]);
    this.possible = ends.length === 1 ? ends : [...new Set(ends)];
    if (this.covered) this.agreeing.push(taken);
    // With one state possible, later steps tell nothing more about the earlier ones.
    if (this.possible.length === 1) this.settleCoverage();
    return taken;
  }

  /** Call it at the end of the trace. */
  settleCoverage(): void {
    let states = this.possible;
    for (let moves = this.agreeing.pop(); moves; moves = this.agreeing.pop()) {
      const later = new Set(states);
      const taken = moves.filter(([transition]) => later.has(this.machine.targets[transition]));
      if (taken.length === 1 && this.covered) this.covered[taken[0][0]] = 1;
      states = taken.map(([, from]) => from);
    }
  }
}
