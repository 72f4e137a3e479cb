// The cheapest tests that take every transition: the directed Chinese postman problem, solved as by Edmonds and
// Johnson, "Matching, Euler Tours and the Chinese Postman". A reset is an arc from any state to a node of its own,
// which leads to the initial state. Some states are entered more often than they are left; a cheapest flow says which
// arcs to repeat so that none is. An Euler circuit then takes all arcs, and falls into tests at the resets.
import type { Budget } from "../../logic/budget.js";
import type { Automaton } from "../../model/automata/automaton.js";
import { WordList } from "../../model/conformance/word-list.js";
import type { Word } from "../../model/instances.js";
import type { ForcedMoves } from "./forced-moves.js";
import { type Arc, cheapestFlow } from "./min-cost-flow.js";
import type { SizeLimit } from "./size-limit.js";

/** So many times along one word, or along each of several single inputs in turn. */
interface Road extends Arc {
  readonly word: Word;
  /** The inputs that are left to take once each. */
  readonly inputs: number[];
  repeats: number;
}

function roadsOf(automaton: Automaton, { cells, bridges }: ForcedMoves, resetCost: number): Road[] {
  const { states, inputs, offsets, targets } = automaton;
  const start = states.length;
  const parallel = new Map<number, Road>();
  for (const cell of cells) {
    const from = Math.floor(cell / inputs.length);
    const input = cell % inputs.length;
    const to = targets[offsets[cell]];
    const road = parallel.get(from * start + to) ?? { from, to, cost: 1, word: [input], inputs: [], repeats: 0 };
    parallel.set(from * start + to, road);
    road.inputs.push(input);
  }
  const roads = [...parallel.values()];
  for (const road of roads) road.inputs.reverse();
  for (const bridge of bridges) {
    roads.push({
      ...bridge,
      cost: bridge.word.length + (bridge.from === start ? resetCost : 0),
      inputs: [],
      repeats: 1,
    });
  }
  for (const from of new Set(roads.map(({ to }) => to))) {
    roads.push({ from, to: start, cost: 0, word: [], inputs: [], repeats: 0 });
  }
  return roads;
}

function timesOf({ inputs, repeats }: Road): number {
  return inputs.length + repeats;
}

function balance(roads: readonly Road[], budget: Budget): void {
  const nodes = new Map<number, number>();
  const nodeOf = (state: number): number => nodes.get(state) ?? nodes.set(state, nodes.size).size - 1;
  const arcs = roads.map(({ from, to, cost }) => ({ from: nodeOf(from), to: nodeOf(to), cost }));
  const surplus = new Float64Array(nodes.size);
  for (const [index, { from, to }] of arcs.entries()) {
    surplus[to] += timesOf(roads[index]);
    surplus[from] -= timesOf(roads[index]);
  }
  for (const [index, flow] of cheapestFlow(arcs, surplus, budget).entries()) roads[index].repeats += flow;
}

/** Hierholzer's algorithm, which finds the circuit backwards. */
function eulerTests(roads: readonly Road[], start: number, budget: Budget): WordList {
  const leaving = Array.from({ length: start + 1 }, (): Road[] => []);
  for (const road of roads.toReversed()) if (timesOf(road) > 0) leaving[road.from].push(road);
  const trail: Road[] = [];
  const inputsTaken: number[] = [];
  const tests: Uint16Array[] = [];
  let backwards: number[] = [];
  for (let node = start, steps = 0; leaving[node].length > 0 || trail.length > 0; steps++) {
    if ((steps & 0xffff) === 0) budget.check();
    const next = leaving[node].at(-1);
    if (next) {
      trail.push(next);
      inputsTaken.push(next.inputs.pop() ?? -1);
      if (inputsTaken[inputsTaken.length - 1] < 0) next.repeats--;
      if (timesOf(next) === 0) leaving[node].pop();
      node = next.to;
      continue;
    }
    const { from, word } = trail.pop() as Road;
    const input = inputsTaken.pop() as number;
    backwards.push(...(input < 0 ? word.toReversed() : [input]));
    node = from;
    if (from !== start) continue;
    if (backwards.length > 0) tests.push(Uint16Array.from(backwards).reverse());
    backwards = [];
  }
  return WordList.of(tests.reverse(), budget);
}

export function transitionTour(
  automaton: Automaton,
  moves: ForcedMoves,
  resetCost: number,
  limit: SizeLimit,
  budget: Budget,
): WordList {
  const roads = roadsOf(automaton, moves, resetCost);
  balance(roads, budget);
  limit.require(roads.reduce((steps, road) => steps + timesOf(road) * road.word.length, 0));
  return eulerTests(roads, automaton.states.length, budget).withoutPrefixes();
}
