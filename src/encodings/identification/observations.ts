// The scenario tree as the merge search and its checker take it, with one node for each edge. Letters are the symbols,
// and each sequence of actions is an output. The letters of one step are twins. In a Moore machine, the output is also
// the node's label.
import { type ObservationTree, UNLABELLED } from "../../model/samples/prefix-tree.js";
import type { Task } from "./task.js";

export interface Observations extends ObservationTree {
  /** By output. */
  readonly sequences: readonly (readonly number[])[];
}

export function observationsOf({ tree, letters, moore }: Task): Observations {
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
  return { size, symbolCount: letters, parent, symbol, label, output, sequences, ...(size > tree.length && { twin }) };
}
