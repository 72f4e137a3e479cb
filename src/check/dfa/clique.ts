// Checks a `clique` proof. Two prefixes that one suffix completes to an accepted and a rejected word lead to different
// states in every consistent DFA, so k prefixes of which each two have such a suffix need k states. The proof names
// both words for each pair, and the checker walks up from them in step. The bound is standard; see Heule and Verwer,
// "Exact DFA Identification Using SAT Solvers".
import type { Budget } from "../../logic/budget.js";
import { ByteReader } from "../../logic/bytes.js";
import type { DfaInstance } from "../../model/instances.js";
import type { CliqueProof } from "../../model/proofs/dfa.js";
import { piecesOf } from "../../model/proofs/proof.js";
import { prefixTree } from "../../model/samples/prefix-tree.js";
import { demand } from "../problem-checker.js";

/** More than `bound` prefixes, each two of which lead to different labels by one suffix. */
export function checkClique({ sample, errors }: DfaInstance, bound: number, proof: CliqueProof, budget: Budget): void {
  demand(!errors, "a clique proves nothing where words may be mislabelled");
  const { size, parent, symbol, label } = prefixTree(sample);
  const reader = new ByteReader(piecesOf(proof.data));

  function readNode(): number {
    const node = reader.read();
    demand(node < size, "the clique names a node that the prefix tree does not have");
    return node;
  }

  const members: number[] = [];
  while (reader.remaining > 0) {
    budget.check();
    const member = readNode();
    for (const earlier of members) {
      let left = readNode();
      let right = readNode();
      demand(label[left] + label[right] === 1, "two words of the clique do not have opposite labels");
      for (; left !== earlier || right !== member; [left, right] = [parent[left], parent[right]]) {
        demand(
          left !== 0 && right !== 0 && symbol[left] === symbol[right],
          "two words of the clique do not share a suffix",
        );
      }
    }
    members.push(member);
  }
  demand(members.length > bound, `the clique has only ${members.length} members`);
}
