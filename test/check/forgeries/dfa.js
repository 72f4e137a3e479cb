// Samples, DFAs, and the proofs `search-tree`, `clique` and `contradictions`.
import { cycle, data, feasible, infeasible, PARITY } from "../documents.js";

const sample = (words, more) => ({ kind: "minimalDfa", ...words, maxStates: null, ...more });
const EVEN = sample(PARITY, { maxStates: 2 });
/** It takes three states, and 0 1 1 0 0 is its search tree. */
const THIRD = sample({ alphabet: ["a"], accepted: [[0, 0]], rejected: [[], [0]] }, { maxStates: 2 });

const stating = (changes) => feasible({ ...EVEN, ...changes }, 2, cycle("+-"));
const dfa = (witness, problem = EVEN) => feasible(problem, witness.next.length, witness);
const searchTree = (problem, ...numbers) => infeasible(problem, { kind: "search-tree", data: data(...numbers) });
const clique = (problem, ...nodes) => infeasible(problem, { kind: "clique", data: data(...nodes) });

export const FORGERIES = {
  "a symbol twice": [stating({ alphabet: ["a", "a"] }), /alphabet repeats a symbol/],
  "symbols out of order": [stating({ alphabet: ["b", "a"] }), /not in canonical order/],
  "a foreign symbol": [stating({ accepted: [[1]] }), /beyond the alphabet/],
  "a symbol that is 0 in 32 bits": [stating({ rejected: [[2 ** 32]] }), /beyond the alphabet/],
  "a word with both labels": [stating({ accepted: [[0]] }), /lists a word twice/],

  "a DFA without states": [dfa(cycle(""), { ...EVEN, accepted: [], rejected: [[]] }), /has no state/],
  "a state without a label": [dfa({ ...cycle("+-"), accepting: [true] }), /of each state whether it accepts/],
  "a state without a transition": [dfa({ ...cycle("+-"), next: [[1], []] }), /each state and symbol/],
  "a transition to no state": [dfa({ ...cycle("+-"), next: [[1], [2]] }), /transition to no state/],
  "an accepted word that is rejected": [dfa(cycle("-"), THIRD), /rejects the accepted word "a a"/],
  "a rejected word that is accepted": [dfa(cycle("+"), THIRD), /accepts the rejected word ""/],
  "too many errors": [dfa(cycle("-"), { ...EVEN, maxErrors: 1 }), /gets 2 words wrong, and only 1 may be/],
  "a further DFA of another size": [dfa({ ...cycle("+-"), others: [cycle("+-+-")] }), /differ in size/],

  "a split on a state that is not fixed": [searchTree(THIRD, 1, 0), /no state has yet/],
  "a split that no word takes": [searchTree({ ...THIRD, alphabet: ["a", "b"] }, 1, 0), /no word takes/],
  "a split that is settled": [searchTree(THIRD, 0, 1, 0, 0, 0), /already fixed/],
  "a case for the next state": [searchTree(THIRD, 0, 3, 1, 0, 0), /state 1, which is not fixed/],
  "a case for a far state": [searchTree(THIRD, 0, 900, 1, 0, 0), /state 898, which is not fixed/],
  "a contradictory case": [searchTree(THIRD, 0, 2, 1, 0, 0), /contradictory case/],
  "no case for a new state": [searchTree(EVEN, 0, 0), /transition 0 leads to a new state/],
  "no case for an old state": [searchTree(EVEN, 0, 1, 1, 0, 0), /transition 1 leads to state 0/],
  "a search tree with a tail": [searchTree(THIRD, 0, 1, 1, 0, 0, 0), /after its end/],
  "a search tree that is cut": [searchTree(THIRD, 0, 1, 1, 0), /malformed/],

  "a clique despite errors": [clique({ ...EVEN, maxStates: 1, maxErrors: 1 }, 0, 1, 0, 1), /may be mislabelled/],
  "a member that is no node": [clique(EVEN, 9), /node that the prefix tree does not have/],
  "members with equal labels": [clique(EVEN, 0, 1, 0, 1, 2, 0, 2, 1, 2), /opposite labels/],
  "members with different suffixes": [clique(EVEN, 0, 1, 0, 1, 2, 0, 1, 1, 2), /do not share a suffix/],
  "a clique that is too small": [clique(EVEN, 0, 1, 0, 1), /only 2 members/],
  "contradictions that are not there": [infeasible(EVEN, { kind: "contradictions" }), /do not make too many errors/],
};
