// The scenario tree as the merge search and its checker take it, with one node for each edge. Letters are the symbols,
// and each sequence of actions is an output. The letters of one step are twins. In a Moore machine, the output is also
// the node's label.
import { IntList } from "../../logic/int-list.js";
import type { OutputTallies } from "../../model/samples/errors.js";
import { type ObservationTree, UNLABELLED } from "../../model/samples/prefix-tree.js";
import type { Task } from "./task.js";

export interface Observations extends ObservationTree {
  /** By output. */
  readonly sequences: readonly (readonly number[])[];
}

/** Without variables, the nodes are those of the scenario tree. Each gets its commonest output in `output`. */
function tally(
  { tree, scenarios, maxErrors = 0 }: Task,
  output: Int32Array,
  outputOf: (actions: readonly number[]) => number,
): OutputTallies {
  const seen = tree.map((): number[] => []);
  for (const scenario of scenarios) {
    let node = 0;
    for (const { letters, actions } of scenario) {
      node = tree[node].find(({ letter }) => letter === letters[0])?.to ?? 0;
      seen[node].push(outputOf(actions));
    }
  }
  const offsets = new Int32Array(tree.length + 1);
  const outputs = new IntList();
  const counts = new IntList();
  let unavoidable = 0;
  for (const [node, steps] of seen.entries()) {
    const tallies = new Map<number, number>();
    for (const each of steps) tallies.set(each, (tallies.get(each) ?? 0) + 1);
    let most = 0;
    for (const [each, count] of tallies) {
      outputs.push(each);
      counts.push(count);
      if (count <= most) continue;
      output[node] = each;
      most = count;
    }
    unavoidable += steps.length - most;
    offsets[node + 1] = outputs.length;
  }
  return { offsets, outputs: outputs.view(), counts: counts.view(), unavoidable, allowed: maxErrors - unavoidable };
}

export function observationsOf(task: Task): Observations {
  const { tree, letters, moore, maxErrors } = task;
  const size = tree.reduce((count, edges) => count + edges.length, 1);
  const parent = new Int32Array(size);
  const symbol = new Int32Array(size);
  const output = new Int32Array(size);
  const twin = new Int32Array(size);
  const sequences: (readonly number[])[] = [];
  const numbers = new Map<string | number, number>();
  const outputOf = (actions: readonly number[]): number => {
    const key = actions.length === 1 ? actions[0] : actions.join();
    return numbers.get(key) ?? numbers.set(key, sequences.push(actions) - 1).size - 1;
  };
  const firstInto = new Int32Array(tree.length);
  let node = 1;
  for (const [from, edges] of tree.entries()) {
    for (const { letter, actions, to } of edges) {
      firstInto[to] ||= node;
      parent[node] = firstInto[from];
      symbol[node] = letter;
      output[node] = outputOf(actions);
      twin[node] = firstInto[to];
      node++;
    }
  }
  const label = moore ? output.slice() : new Int8Array(size).fill(UNLABELLED);
  label[0] = moore?.initialActions ? outputOf(moore.initialActions) : UNLABELLED;
  return {
    size,
    symbolCount: letters,
    parent,
    symbol,
    label,
    output,
    sequences,
    ...(size > tree.length && { twin }),
    ...(maxErrors !== undefined && { noise: tally(task, output, outputOf) }),
  };
}
