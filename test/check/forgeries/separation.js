// Three-valued automata, their DFAs, and the proofs `sample` and `product-tree`.
import { cycle, data, feasible, infeasible } from "../documents.js";

/** It accepts the words of even length and rejects the others, which takes two states. */
const EVEN = { kind: "separatingDfa", alphabet: ["a"], next: [[1], [0]], labels: [1, 0], maxStates: 2 };

const productTree = (maxStates, ...numbers) =>
  infeasible({ ...EVEN, maxStates }, { kind: "product-tree", data: data(...numbers) });
const bySample = (accepted, rejected, proof) => infeasible(EVEN, { kind: "sample", accepted, rejected, proof });

export const FORGERIES = {
  "a state without a label": [feasible({ ...EVEN, labels: [1] }, 2, cycle("+-")), /table does not fit/],
  "a transition to no state": [feasible({ ...EVEN, next: [[1], [2]] }, 2, cycle("+-")), /table does not fit/],
  "a DFA that is not complete": [feasible(EVEN, 1, { next: [[]], accepting: [true] }), /each state and symbol/],
  "a DFA of another shape": [feasible({ ...EVEN, shape: "SAFETY" }, 2, cycle("+-")), /not have the shape SAFETY/],
  "a DFA that gives a wrong label": [feasible(EVEN, 1, cycle("+")), /wrong label to the word "a"/],
  "a sample with other labels": [
    bySample([[0, 0]], [[], [0]], { kind: "search-tree", data: data(0, 1, 1, 0, 0) }),
    /does not have its label/,
  ],
  "a sample without a refutation": [bySample([[]], [[0]], { kind: "trivial" }), /is not refuted/],
  "a product tree for all bounds": [productTree(null), /cannot prove this bound/],
  "a split on a state that nothing meets": [productTree(2, 5), /no word reaches yet/],
  "a product tree with a tail": [productTree(1, 0), /goes on after its end/],
};
