// A model of an earlier version of the system. It only suggests what to ask, and what to guess: the words that told its
// states apart will mostly do so again. The idea is that of Kruger, Junges and Rot, "State Matching and Multiple
// References in Adaptive Active Automata Learning".
import { accessWord, cellsAlong, coverStates, type Table, UNDEFINED } from "../conformance/table.js";
import { cellOf } from "../model/automata/automaton.js";
import type { Word } from "../model/instances.js";
import type { Basis, BasisEdge } from "./basis.js";
import { NO_NODE, type TraceTree } from "./trace-tree.js";

/** Two states may have become one, so that no word parts them any more. */
const TRIES_PER_PAIR = 3;

export class EarlierModel {
  private readonly table: Table;

  /** The table has the inputs and the outputs of the tree. It is minimal, and numbered breadth first. */
  constructor(
    table: Table,
    private readonly tree: TraceTree,
  ) {
    this.table = { ...table, emissions: table.emissions.slice() };
  }

  /** Words that should show its states to be apart. */
  *separatingWords(): Generator<Word> {
    const { table, tree } = this;
    const cover = coverStates(table);
    const words = table.states.map((_, state) => accessWord(table, cover, state));
    const areApart = (pair: Word[]): boolean => {
      const [one, other] = pair.map((word) => tree.find(word));
      return one !== NO_NODE && other !== NO_NODE && tree.areApart(one, other);
    };
    for (let state = 1; state < words.length; state++) {
      for (let earlier = 0; earlier < state; earlier++) {
        const pair = [words[state], words[earlier]];
        for (let tries = 0; tries < TRIES_PER_PAIR && !areApart(pair); tries++) {
          const separator = this.separator(state, earlier);
          if (!separator) break;
          for (const word of pair) yield* this.asking([...word, ...separator]);
        }
      }
    }
  }

  /** The candidate that is one state with the edge's node in this model, or else the first. */
  likeliest(basis: Basis, { node, candidates }: BasisEdge): number {
    const state = this.stateAt(node);
    return candidates.find((each) => this.stateAt(basis.nodes[each]) === state) ?? candidates[0];
  }

  private stateAt(node: number): number {
    const word = this.tree.wordTo(node);
    const cells = cellsAlong(this.table, 0, word);
    if (cells.length < word.length) return UNDEFINED;
    return cells.length === 0 ? 0 : this.table.targets[cells[cells.length - 1]];
  }

  /** It takes over the outputs that come, so that no later separator relies on one that has changed. */
  private *asking(word: Word): Generator<Word> {
    const { table, tree } = this;
    if (tree.find(word) === NO_NODE) yield word;
    const cells = cellsAlong(table, 0, word);
    for (const [at, node] of tree.nodesAlong(word).entries()) table.emissions[cells[at]] = tree.outputAt(node);
  }

  /** A shortest word that both states define, and answer differently. */
  private separator(one: number, other: number): Word | undefined {
    const { table } = this;
    const { states, inputs, targets, emissions } = table;
    const words = new Map<number, Word>([[one * states.length + other, []]]);
    for (const [pair, word] of words) {
      for (const input of inputs.keys()) {
        const own = cellOf(table, Math.floor(pair / states.length), input);
        const theirs = cellOf(table, pair % states.length, input);
        if (targets[own] === UNDEFINED || targets[theirs] === UNDEFINED) continue;
        if (emissions[own] !== emissions[theirs]) return [...word, input];
        const next = targets[own] * states.length + targets[theirs];
        if (targets[own] !== targets[theirs] && !words.has(next)) words.set(next, [...word, input]);
      }
    }
    return undefined;
  }
}
