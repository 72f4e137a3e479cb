// Random tests that look for the states that a hypothesis lacks. A walk grows by one stretch at a time. Of many random
// stretches it takes the one with the most new pairs of transitions for its length (see pair-coverage.ts), and one that
// begins with a reset competes on the same terms. So walks go on for as long as that pays, and avoid loops and sinks
// without a rule for either.
import { coverStates, type Table } from "../conformance/table.js";
import { cellOf } from "../model/automata/automaton.js";
import type { Word } from "../model/instances.js";
import type { Random } from "../model/random.js";
import { MAX_DISTANCE, type PairCoverage } from "./pair-coverage.js";
import { isSink } from "./sinks.js";

/** For each stretch. The cost of a test falls slowly with more, and our own time grows in proportion. */
const PROPOSALS = 40;
/** A system that is asked for so many steps is a quick one, and then our own time counts for more. */
const CAREFUL_STEPS = 50_000;
const HASTY_PROPOSALS = 6;
// The hypothesis may lack a sink that ends most long walks early. So each walk has a limit, of any order of magnitude
// between these, beyond the way to the deepest state. A longer walk would save few resets, and be dear to replay.
const SHORTEST_LIMIT = 4;
const LONGEST_LIMIT = 200;
// The chances of a stretch. They matter little, since the best of many is taken.
const RESET_CHANCE = 0.3;
const RESET_CHANCE_IN_SINK = 0.7;
const JUMP_CHANCE = 0.25;
const STEP_CHANCE = 0.6;

const UNREACHED = -1;

/** Shortest ways, chosen at random. */
class Ways {
  private readonly sources: Set<number>[];
  private readonly distancesTo: (Int16Array | undefined)[] = [];

  constructor(
    private readonly table: Table,
    private readonly random: Random,
  ) {
    this.sources = table.states.map(() => new Set());
    for (const [cell, target] of table.targets.entries())
      this.sources[target].add(Math.floor(cell / table.inputs.length));
  }

  /** Adds the way to a random state to the path, if there is one, and gives the state in which the path then ends. */
  jump(from: number, path: number[]): number {
    const { table, random } = this;
    const { states, inputs, targets } = table;
    const distances = this.distances(random.below(states.length));
    let state = from;
    while (distances[state] > 0) {
      let input = random.below(inputs.length);
      while (distances[targets[cellOf(table, state, input)]] !== distances[state] - 1)
        input = (input + 1) % inputs.length;
      path.push(cellOf(table, state, input));
      state = targets[cellOf(table, state, input)];
    }
    return state;
  }

  private distances(goal: number): Int16Array {
    const known = this.distancesTo[goal];
    if (known) return known;
    const distances = new Int16Array(this.sources.length).fill(UNREACHED);
    distances[goal] = 0;
    const reached = [goal];
    for (const state of reached) {
      for (const source of this.sources[state]) {
        if (distances[source] !== UNREACHED) continue;
        distances[source] = distances[state] + 1;
        reached.push(source);
      }
    }
    this.distancesTo[goal] = distances;
    return distances;
  }
}

/** Without end. The table is complete, and numbered breadth first. */
export function* coveringWalks(table: Table, coverage: PairCoverage, random: Random): Generator<Word> {
  const { states, inputs, targets } = table;
  const ways = new Ways(table, random);
  const resetChances = states.map((_, state) => (isSink(table, state) ? RESET_CHANCE_IN_SINK : RESET_CHANCE));

  /** The cells of `lead`, which are the last of the walk, and then those of a stretch. */
  function proposal(lead: readonly number[]): number[] {
    const path = [...lead];
    const jumps = (): boolean => random.fraction() < JUMP_CHANCE;
    let state = lead.length > 0 ? targets[lead[lead.length - 1]] : 0;
    if (lead.length === 0 || jumps()) state = ways.jump(state, path);
    do {
      path.push(cellOf(table, state, random.below(inputs.length)));
      state = targets[path[path.length - 1]];
      if (jumps()) state = ways.jump(state, path);
    } while (path.length < lead.length + 2 || random.fraction() < STEP_CHANCE);
    return path;
  }

  const depth = coverStates(table).depth[states.length - 1];
  const newLimit = (): number => depth + SHORTEST_LIMIT * (LONGEST_LIMIT / SHORTEST_LIMIT) ** random.fraction();

  for (let walk: number[] = [], limit = newLimit(), steps = 0; ; ) {
    const end = walk.slice(-MAX_DISTANCE);
    const resetChance = walk.length >= limit ? 1 : resetChances[targets[end[end.length - 1]] ?? 0];
    let best = { path: end, from: 0, merit: -1 };
    for (let left = steps < CAREFUL_STEPS ? PROPOSALS : HASTY_PROPOSALS; left > 0; left--) {
      const lead = random.fraction() < resetChance ? [] : end;
      const path = proposal(lead);
      const cost = lead.length === 0 ? path.length + 1 : path.length - lead.length;
      const merit = coverage.worthOf(path, lead.length) / cost;
      if (merit > best.merit) best = { path, from: lead.length, merit };
    }
    if (best.from === 0 && walk.length > 0) {
      yield walk.map((cell) => cell % inputs.length);
      steps += walk.length;
      walk = [];
      limit = newLimit();
    }
    coverage.add(best.path, best.from);
    walk.push(...best.path.slice(best.from));
  }
}
