// Merges scenarios into a tree, level by level. All letters of a step lead to one state, so steps from one node whose
// letters overlap, directly or through others, do too, and get one child. Every machine that follows the scenarios
// therefore has one state for each node, and follows every path of the tree. Scenario trees are used as in Ulyantsev,
// Buzhinsky and Shalyto, "Exact Finite-State Machine Identification from Scenarios and Temporal Properties".
import { type Edge, type Scenario, type Specification, sameActions } from "./fsm.js";

export interface TreeEdge extends Edge {
  /** The first scenario that takes it, whose actions it has. */
  readonly scenario: number;
}

/**
 * For each node its edges, by ascending letter. Nodes are numbered breadth first, and several letters may share a
 * child.
 */
export type ScenarioTree = readonly (readonly TreeEdge[])[];

export interface Contradiction {
  readonly scenarios: readonly [number, number];
  readonly step: number;
}

interface Merged {
  readonly tree: ScenarioTree;
  /** The first one. */
  readonly contradiction?: Contradiction;
}

/** A tree of a million nodes is asked for by the reader, the methods and the checker. */
const built = new WeakMap<readonly Scenario[], Merged>();

/** Steps whose guards overlap get one child. They must have the same actions, unless errors are allowed. */
export function scenarioTree({
  scenarios,
  maxErrors,
}: Pick<Specification, "scenarios" | "maxErrors">): ScenarioTree | Contradiction {
  const merged = built.get(scenarios) ?? buildTree(scenarios);
  built.set(scenarios, merged);
  return merged.contradiction && maxErrors === undefined ? merged.contradiction : merged.tree;
}

function buildTree(scenarios: readonly Scenario[]): Merged {
  let contradiction: Contradiction | undefined;
  const nodes = [{ members: [...scenarios.keys()], depth: 0 }];
  const tree: TreeEdge[][] = [];
  for (const { members, depth } of nodes) {
    const going = members.filter((scenario) => scenarios[scenario].length > depth);
    // Most nodes of a large tree lie on one scenario alone.
    if (going.length <= 1) {
      const [scenario] = going;
      const { letters = [], actions = [] } = scenarios[scenario]?.[depth] ?? {};
      tree.push(letters.map((letter) => ({ letter, actions, to: nodes.length, scenario })));
      if (going.length === 1) nodes.push({ members: going, depth: depth + 1 });
      continue;
    }
    const leaders = new Map(going.map((scenario) => [scenario, scenario]));
    const leaderOf = (scenario: number): number => {
      let leader = scenario;
      for (let above = leaders.get(leader); above !== undefined && above !== leader; above = leaders.get(leader))
        leader = above;
      return leader;
    };
    const takers = new Map<number, number>();
    for (const scenario of going) {
      const { letters, actions } = scenarios[scenario][depth];
      for (const letter of letters) {
        const first = takers.get(letter) ?? scenario;
        takers.set(letter, first);
        if (!sameActions(scenarios[first][depth].actions, actions))
          contradiction ??= { scenarios: [first, scenario], step: depth };
        const both = [leaderOf(first), leaderOf(scenario)];
        leaders.set(Math.max(...both), Math.min(...both));
      }
    }
    const children = new Map<number, number>();
    const childOf = (scenario: number): number => {
      const child = children.get(leaderOf(scenario)) ?? nodes.push({ members: [], depth: depth + 1 }) - 1;
      children.set(leaderOf(scenario), child);
      return child;
    };
    const letters = [...takers].sort(([a], [b]) => a - b);
    tree.push(
      letters.map(([letter, scenario]) => ({
        letter,
        actions: scenarios[scenario][depth].actions,
        to: childOf(scenario),
        scenario,
      })),
    );
    for (const scenario of going) nodes[childOf(scenario)].members.push(scenario);
  }
  return { tree, contradiction };
}
