// The output sequences that a word can draw, in lexicographic order, by the usual depth-first walk over sets of states.
// A branch holds all states that its outputs can lead to, so each sequence is met once. A backward pass first marks the
// states that cannot read the rest of the word. The walk thus never enters a branch that has no response, and the work
// for each is polynomial however many there are.
import type { Budget } from "../logic/budget.js";
import { type Automaton, cellOf, isComplete, NO_OUTPUT } from "../model/automata/automaton.js";
import { splitCubes } from "../model/automata/cubes.js";
import type { Word } from "../model/instances.js";

export interface IndexedResponse {
  readonly outputs: (string | null)[];
  /** For each output, its place in the order of the responses. */
  readonly ranks: number[];
  readonly initialStates: number[];
  readonly finalStates: number[];
}

interface Branch {
  readonly rank: number;
  readonly name: string | null;
  /** The machine's outputs that can be seen as this one. */
  readonly outputs: readonly number[];
  readonly states: number[];
}

function ascending(a: number, b: number): number {
  return a - b;
}

export class ResponseWalk {
  /** For each position and state, 1 when no run from there reads the rest of the word. Empty for a complete machine. */
  private readonly stuck: Uint8Array[] = [];
  /** For each input read so far the branches that are left, with the current one last. */
  private readonly path: Branch[][] = [];

  constructor(
    private readonly machine: Automaton,
    private readonly fromStates: readonly number[],
    private readonly word: Word,
    private readonly budget: Budget,
  ) {
    if (isComplete(machine)) return;
    budget.reserve(word.length * machine.states.length);
    for (let position = word.length - 1; position >= 0; position--) {
      budget.check();
      this.stuck[position] = Uint8Array.from(machine.states, (_, state) => {
        return this.hasMove(state, position, (_output, target) => !this.stuck[position + 1]?.[target]) ? 0 : 1;
      });
    }
  }

  /** The start states from which no run reads the whole word. */
  stuckStates(): number[] {
    return this.fromStates.filter((state) => this.stuck[0]?.[state]);
  }

  /** Goes to the first response, if there is any. */
  start(): boolean {
    if (this.stuckStates().length === this.fromStates.length) return false;
    this.descend();
    return true;
  }

  /** Goes to the response with these ranks, if it is one. */
  startAt(ranks: readonly number[]): boolean {
    if (ranks.length !== this.word.length) return false;
    return ranks.every((wanted) => {
      const left = this.branches().filter(({ rank }) => rank >= wanted);
      this.path.push(left);
      return left.at(-1)?.rank === wanted;
    });
  }

  /** Goes to the next response, if there is one. */
  advance(): boolean {
    while (this.path.at(-1)?.length === 1) this.path.pop();
    if (!this.path.at(-1)?.pop()) return false;
    this.descend();
    return true;
  }

  current(): IndexedResponse {
    const taken = this.path.map((branches) => branches[branches.length - 1]);
    const finalStates = [...this.statesAt(taken.length)].sort(ascending);
    let onRun = finalStates;
    for (let position = taken.length - 1; position >= 0; position--) {
      this.budget.check();
      const later = new Set(onRun);
      const agrees = (output: number, target: number): boolean =>
        taken[position].outputs.includes(output) && later.has(target);
      onRun = this.statesAt(position).filter((state) => this.hasMove(state, position, agrees));
    }
    return {
      outputs: taken.map(({ name }) => name),
      ranks: taken.map(({ rank }) => rank),
      initialStates: onRun,
      finalStates,
    };
  }

  private hasMove(state: number, position: number, holds: (output: number, target: number) => boolean): boolean {
    const { offsets, targets, emissions } = this.machine;
    const cell = cellOf(this.machine, state, this.word[position]);
    for (let at = offsets[cell]; at < offsets[cell + 1]; at++) if (holds(emissions[at], targets[at])) return true;
    return false;
  }

  private statesAt(position: number): readonly number[] {
    return this.path[position - 1]?.at(-1)?.states ?? this.fromStates;
  }

  /** The ways on from the end of the path, by descending output. */
  private branches(): Branch[] {
    this.budget.check();
    const { offsets, targets, emissions } = this.machine;
    const position = this.path.length;
    const byOutput = new Map<number, Set<number>>();
    for (const state of this.statesAt(position)) {
      const cell = cellOf(this.machine, state, this.word[position]);
      for (let at = offsets[cell]; at < offsets[cell + 1]; at++) {
        if (this.stuck[position + 1]?.[targets[at]]) continue;
        byOutput.set(emissions[at], (byOutput.get(emissions[at]) ?? new Set<number>()).add(targets[at]));
      }
    }
    return this.observations([...byOutput.keys()].sort(ascending))
      .map((seen) => ({
        ...seen,
        states: [...new Set(seen.outputs.flatMap((output) => [...(byOutput.get(output) ?? [])]))],
      }))
      .reverse();
  }

  /** Cubes that overlap are split, so that whatever comes out matches one branch. */
  private observations(given: number[]): Omit<Branch, "states">[] {
    const { outputs, dontCareOutputs } = this.machine;
    const cubes = given.filter((output) => dontCareOutputs && output !== NO_OUTPUT);
    const plain = given.slice(0, given.length - cubes.length);
    const parts = splitCubes(cubes.map((output) => outputs[output]));
    return [
      ...plain.map((output) => ({ rank: output, name: outputs[output] ?? null, outputs: [output] })),
      ...parts.map(({ cube, members }, rank) => ({
        rank,
        name: cube,
        outputs: members.map((member) => cubes[member]),
      })),
    ];
  }

  private descend(): void {
    while (this.path.length < this.word.length) this.path.push(this.branches());
  }
}
