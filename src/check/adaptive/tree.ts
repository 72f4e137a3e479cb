// Checks a decision tree by sending every possible run down it. Each possible output must have a branch, and at a leaf
// all runs must give the answer that it names, so the tree is right whatever the machine does. Branches lead only to
// later nodes, so there is no cycle, and a node has all its runs by the time that it is checked.
import type { Budget } from "../../logic/budget.js";
import { NO_OUTPUT } from "../../model/automata/automaton.js";
import type { DecisionTree } from "../../model/automata/decision-tree.js";
import { quote } from "../../model/errors.js";
import type { AdaptiveInstance } from "../../model/instances.js";
import { NameTable } from "../../model/names.js";
import { demand } from "../problem-checker.js";
import { answers, initialRuns, runsAfter, runsByInitialOutput } from "./runs.js";

/** An index, or a name. */
type Label = number | string;

export interface StatedTree {
  nodes: readonly { input?: Label; branches: readonly (readonly [output: Label, node: number])[]; state?: number }[];
}

/** The indices of a reduction mean nothing in the problem as stated, so its tree has names. */
export function stateTree(
  { automaton: { inputs, outputs }, stated }: AdaptiveInstance,
  nodes: DecisionTree,
): StatedTree {
  if (!stated) return { nodes };
  return {
    nodes: nodes.map(({ input, branches, state }) => ({
      ...(input !== undefined && { input: inputs[input] }),
      branches: branches.map(([output, node]) => [outputs[output] ?? NO_OUTPUT, node]),
      ...(state !== undefined && { state }),
    })),
  };
}

export function inputsOfTree({ nodes }: StatedTree): Label[] {
  return nodes.flatMap(({ input }) => input ?? []);
}

function byIndices({ automaton }: AdaptiveInstance, { nodes }: StatedTree): DecisionTree {
  const [inputs, outputs] = [automaton.inputs, automaton.outputs].map((names) => new NameTable(names));
  const indexIn = (table: NameTable, label: Label): number => {
    const index = typeof label === "number" ? label : table.find(label);
    demand(index !== undefined, `the tree holds ${quote(String(label))}, which the machine lacks`);
    return index;
  };
  return nodes.map(({ input, branches, state }) => ({
    input: input === undefined ? undefined : indexIn(inputs, input),
    branches: branches.map(([output, node]) => [indexIn(outputs, output), node]),
    state,
  }));
}

/** Returns the height. A shared node is checked once, against all the runs that reach it. */
export function checkTree(instance: AdaptiveInstance, tree: StatedTree, budget: Budget): number {
  const nodes = byIndices(instance, tree);
  const reaching = new Map([[0, { runs: new Set(initialRuns(instance)), depth: 0 }]]);
  let height = 0;
  for (const [index, { input, branches, state }] of nodes.entries()) {
    budget.check();
    const here = reaching.get(index);
    demand(here, `no run reaches node ${index}`);
    reaching.delete(index);
    height = Math.max(height, here.depth);
    const onlyLooks = index === 0 && input === undefined && state === undefined;
    if (input === undefined && !onlyLooks) {
      const possible = answers(instance, here.runs);
      demand(
        state !== undefined && possible.size === 1 && possible.has(state),
        `the leaf ${index} does not name the one possible state`,
      );
      demand(branches.length === 0, `the leaf ${index} has branches`);
      continue;
    }
    const after =
      input === undefined
        ? runsByInitialOutput(instance)
        : input < instance.automaton.inputs.length && runsAfter(instance, here.runs, input);
    demand(after, `the input of node ${index} is undefined in a state that is possible there`);
    const nodeOf = new Map(branches);
    demand(
      nodeOf.size === branches.length && nodeOf.size === after.size,
      `node ${index} does not have one branch for each possible output`,
    );
    for (const [output, runs] of after) {
      const next = nodeOf.get(output) ?? NO_OUTPUT;
      demand(
        next > index && next < nodes.length,
        `node ${index} does not lead on to a later node for each possible output`,
      );
      const there = reaching.get(next) ?? { runs: new Set<number>(), depth: 0 };
      for (const run of runs) there.runs.add(run);
      reaching.set(next, { runs: there.runs, depth: Math.max(there.depth, here.depth + (onlyLooks ? 0 : 1)) });
    }
  }
  return height;
}
