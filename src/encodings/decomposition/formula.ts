// Runs each DFA of an allocation over an acceptor of the sample, after Meng et al., "Efficient Decomposition
// Identification of Deterministic Finite Automata from Examples". In a model a node meets at least the states that its
// words lead to, and a DFA counts as rejecting a word only if it does from all of them, so the DFAs are a
// decomposition. Conversely, any decomposition gives a model once each DFA is padded with copies of states and numbered
// breadth first, and those of one size are sorted.
//
// docs/certificates/decomposition.md gives the variables and clauses in order. Certificates name this encoding, so a
// released version never changes by a single literal.
import type { Budget } from "../../logic/budget.js";
import { Cnf } from "../../logic/cnf.js";
import type { Decomposition, Dfa } from "../../model/instances.js";
import { requireBfsOrder } from "../dfa/bfs-order.js";
import { MatchingVariables } from "../dfa/matching.js";
import type { Encoded } from "../encoding.js";
import type { Acceptor } from "./acceptor.js";
import type { Allocation, WordGroup } from "./allocation.js";

export const ENCODING_VERSION = 1;

/** The variables of one DFA. */
class Part extends MatchingVariables {
  private readonly firstRejects: number;
  private readonly firstSuffix: number;

  constructor(
    cnf: Cnf,
    readonly size: number,
    acceptor: Acceptor,
  ) {
    const symbols = acceptor.usedSymbols.length;
    // With no symbol in use, no second state could be reached.
    super(cnf, symbols > 0 ? size : 1, symbols, acceptor.size);
    this.firstRejects = cnf.newVariables(acceptor.rejected.length);
    this.firstSuffix = cnf.newVariables(acceptor.suffixes.length * this.states);
  }

  /** The suffix leads from the state to an accepting one. */
  acceptsAfter(state: number, suffix: number): number {
    return suffix === 0 ? this.accepts(state) : this.firstSuffix + (suffix - 1) * this.states + state;
  }

  /** `word` counts the rejected words. */
  rejects(word: number): number {
    return this.firstRejects + word;
  }
}

function atLeastOne(cnf: Cnf, first: number, count: number): void {
  cnf.addClause(Array.from({ length: count }, (_, at) => first + at));
}

function atMostOne(cnf: Cnf, first: number, count: number): void {
  for (let high = 1; high < count; high++)
    for (let low = 0; low < high; low++) cnf.add(-(first + low), -(first + high));
}

function oneTargetPerEdge(cnf: Cnf, part: Part): void {
  for (let cell = 0; cell < part.states * part.symbols; cell++) {
    const first = part.edge(0, 0, 0) + cell * part.states;
    atLeastOne(cnf, first, part.states);
    atMostOne(cnf, first, part.states);
  }
}

function nodesMeetStates(cnf: Cnf, part: Part, { size, roots, shared }: Acceptor): void {
  for (const root of roots) cnf.add(part.meets(root, 0));
  for (let node = 0; node < size; node++) {
    atLeastOne(cnf, part.meets(node, 0), part.states);
    if (!shared[node]) atMostOne(cnf, part.meets(node, 0), part.states);
  }
}

function arcsFollowEdges(cnf: Cnf, part: Part, { arcs, shared }: Acceptor): void {
  for (const { from, symbol, to } of arcs) {
    for (let state = 0; state < part.states; state++) {
      for (let target = 0; target < part.states; target++) {
        cnf.add(-part.meets(from, state), -part.edge(state, symbol, target), part.meets(to, target));
        if (!shared[to]) cnf.add(-part.meets(from, state), -part.meets(to, target), part.edge(state, symbol, target));
      }
    }
  }
}

function suffixesFollowEdges(cnf: Cnf, part: Part, { suffixes }: Acceptor): void {
  for (const [at, { symbol, rest }] of suffixes.entries()) {
    for (let state = 0; state < part.states; state++) {
      for (let target = 0; target < part.states; target++) {
        const before = part.acceptsAfter(state, at + 1);
        const after = part.acceptsAfter(target, rest);
        cnf.add(-part.edge(state, symbol, target), -before, after);
        cnf.add(-part.edge(state, symbol, target), before, -after);
      }
    }
  }
}

function acceptedNodesAccept(cnf: Cnf, part: Part, { accepted }: Acceptor): void {
  for (const { node, suffix } of accepted) {
    for (let state = 0; state < part.states; state++)
      cnf.add(-part.meets(node, state), part.acceptsAfter(state, suffix));
  }
}

function defineRejects(cnf: Cnf, part: Part, { rejected }: Acceptor): void {
  for (const [word, { node, suffix }] of rejected.entries()) {
    for (let state = 0; state < part.states; state++) {
      cnf.add(-part.meets(node, state), -part.rejects(word), -part.acceptsAfter(state, suffix));
      cnf.add(-part.meets(node, state), part.rejects(word), part.acceptsAfter(state, suffix));
    }
  }
}

function somePartRejects(cnf: Cnf, parts: readonly Part[], groups: readonly WordGroup[]): void {
  for (const group of groups) cnf.addClause(parts.flatMap((part) => group.map((word) => part.rejects(word))));
}

/**
 * DFAs of one size can swap places. So the first rejected word on which two neighbours differ is rejected by the first.
 */
function orderEqualParts(cnf: Cnf, first: Part, second: Part, { rejected }: Acceptor): void {
  const agreeBefore = cnf.newVariables(rejected.length + 1);
  cnf.add(agreeBefore);
  for (const word of rejected.keys()) {
    const agree = agreeBefore + word;
    cnf.add(-agree, first.rejects(word), -second.rejects(word));
    cnf.add(-agree, first.rejects(word), agree + 1);
    cnf.add(-agree, -second.rejects(word), agree + 1);
  }
}

/** An unused symbol leads to state 0. */
function decodePart(model: Uint8Array, part: Part, { usedSymbols, symbolCount }: Acceptor): Dfa {
  const next = new Int32Array(part.size * symbolCount);
  const accepting = new Uint8Array(part.size);
  for (let state = 0; state < part.states; state++) {
    accepting[state] = model[part.accepts(state)];
    for (const [position, symbol] of usedSymbols.entries()) {
      const first = part.edge(state, position, 0);
      next[state * symbolCount + symbol] = model.indexOf(1, first) - first;
    }
  }
  return { next, accepting };
}

export interface AllocationFormula extends Encoded<Decomposition> {
  /** The rejected words that every DFA of the model accepts. */
  leftOver(model: Uint8Array): WordGroup;
}

/**
 * Satisfiable exactly when DFAs of these sizes accept all accepted words, and together reject a word of each group. By
 * default each rejected word is a group, so that they are a decomposition.
 */
export function encodeAllocation(
  acceptor: Acceptor,
  sizes: Allocation,
  budget: Budget,
  groups: readonly WordGroup[] = acceptor.rejected.map((_, word) => [word]),
): AllocationFormula {
  const cnf = new Cnf(budget);
  const parts = sizes.map((size) => new Part(cnf, size, acceptor));
  for (const [at, part] of parts.entries()) {
    oneTargetPerEdge(cnf, part);
    nodesMeetStates(cnf, part, acceptor);
    arcsFollowEdges(cnf, part, acceptor);
    suffixesFollowEdges(cnf, part, acceptor);
    acceptedNodesAccept(cnf, part, acceptor);
    defineRejects(cnf, part, acceptor);
    requireBfsOrder(cnf, part);
    if (at > 0 && sizes[at - 1] === sizes[at]) orderEqualParts(cnf, parts[at - 1], part, acceptor);
  }
  somePartRejects(cnf, parts, groups);
  return {
    cnf,
    decode: (model): Decomposition => parts.map((part) => decodePart(model, part, acceptor)),
    leftOver: (model): WordGroup =>
      [...acceptor.rejected.keys()].filter((word) => !parts.some((part) => model[part.rejects(word)])),
  };
}
