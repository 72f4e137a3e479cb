// What a tester knows in an adaptive experiment: the states that the machine may be in, and where each may have
// started. What can still happen depends on nothing else, so all histories with the same knowledge share one position.
// The search and the encoding both play on these.
import type { Budget } from "../../logic/budget.js";
import { cellOf } from "../../model/automata/automaton.js";
import { groupedByOutput } from "../../model/automata/observation.js";
import { type AdaptiveInstance, isDistinguishing } from "../../model/instances.js";

/** Tokens `origin * stateCount + state`, ascending. When homing, the origin does not matter and is always 0. */
export type Tokens = readonly number[];

export interface Position {
  readonly tokens: Tokens;
  /** The number of answers that are still possible. The experiment is over at 1. */
  readonly doubt: number;
}

export type Branches<Node> = readonly (readonly [output: number, next: Node])[];

/** The positions of one instance, each made once. */
export class Positions<Node extends Position> {
  /** By the output of the first state. Without state outputs there is one. */
  readonly starts: Branches<Node>;
  private readonly known = new Map<string, Node>();
  private readonly stateCount: number;

  constructor(
    private readonly instance: AdaptiveInstance,
    private readonly budget: Budget,
    private readonly create: (position: Position) => Node,
  ) {
    this.stateCount = instance.automaton.states.length;
    const homing = !isDistinguishing(instance);
    this.starts = groupedByOutput(instance.automaton, instance.fromStates).map(([output, states]) => [
      output,
      this.of(states.map((state) => (homing ? state : state * this.stateCount + state))),
    ]);
  }

  get all(): Iterable<Node> {
    return this.known.values();
  }

  /** The answer, in a position without doubt. */
  answerAt({ tokens }: Position): number {
    return isDistinguishing(this.instance) ? Math.floor(tokens[0] / this.stateCount) : tokens[0];
  }

  /**
   * By ascending output. Undefined when the input is of no use: it is undefined in a possible state, or it can take two
   * origins to one state, after which nothing tells them apart.
   */
  after({ tokens }: Position, input: number): Branches<Node> | undefined {
    const { stateCount } = this;
    const { offsets, targets, emissions } = this.instance.automaton;
    this.budget.check();
    const origins = new Map<number, Map<number, number>>();
    for (const token of tokens) {
      const state = token % stateCount;
      const cell = cellOf(this.instance.automaton, state, input);
      if (offsets[cell] === offsets[cell + 1]) return undefined;
      for (let at = offsets[cell]; at < offsets[cell + 1]; at++) {
        const originOf = origins.get(emissions[at]) ?? new Map<number, number>();
        if ((originOf.get(targets[at]) ?? token - state) !== token - state) return undefined;
        origins.set(emissions[at], originOf.set(targets[at], token - state));
      }
    }
    const tokensOf = (originOf: Map<number, number>): number[] =>
      Array.from(originOf, ([state, origin]) => origin + state).sort((a, b) => a - b);
    return [...origins].sort(([a], [b]) => a - b).map(([output, originOf]) => [output, this.of(tokensOf(originOf))]);
  }

  private of(tokens: Tokens): Node {
    const key = tokens.join();
    let node = this.known.get(key);
    if (!node) {
      const homing = !isDistinguishing(this.instance);
      const doubt = homing ? tokens.length : new Set(tokens.map((token) => Math.floor(token / this.stateCount))).size;
      node = this.create({ tokens, doubt });
      this.known.set(key, node);
    }
    return node;
  }
}
