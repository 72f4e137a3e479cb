// Finds out which state a transition leads to. After the transition it sends a word on which the candidates are known
// to differ, and goes on from there with those that gave the same outputs. That is L#'s adaptive distinguishing
// sequence, with each word chosen greedily among single inputs and the witnesses of sampled pairs.
import type { Word } from "../model/instances.js";
import type { Random } from "../model/random.js";
import type { Basis, BasisEdge } from "./basis.js";
import { NO_NODE, type TraceTree } from "./trace-tree.js";

const SAMPLED_PAIRS = 12;
/** The steps that a word is taken to cost beside its own. Without them, a weak input would beat a strong word. */
const OVERHEAD = 2;

/** Where the input leads from those nodes that have it, by the output. */
function childrenByOutput(tree: TraceTree, nodes: readonly number[], input: number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const node of nodes) {
    const child = tree.child(node, input);
    if (child !== NO_NODE && !groups.get(tree.outputAt(child))?.push(child)) groups.set(tree.outputAt(child), [child]);
  }
  return groups;
}

/** The pairs of the nodes that the word shows to be apart. */
function pairsParted(tree: TraceTree, nodes: readonly number[], word: Word): number {
  let pairs = 0;
  let groups = [nodes];
  for (const input of word) {
    groups = groups.flatMap((group) => {
      const parts = [...childrenByOutput(tree, group, input).values()];
      let earlier = 0;
      for (const { length } of parts) {
        pairs += earlier * length;
        earlier += length;
      }
      return parts.filter(({ length }) => length > 1);
    });
  }
  return pairs;
}

/** Undefined if no sampled pair is apart. */
function bestSeparator({ tree, inputCount }: Basis, nodes: readonly number[], random: Random): Word | undefined {
  if (nodes.length < 2) return undefined;
  if (nodes.length === 2) return tree.witness(nodes[0], nodes[1]);
  const words = new Map<string, Word>();
  for (let sample = 0; sample < SAMPLED_PAIRS; sample++) {
    const one = random.below(nodes.length);
    const other = (one + 1 + random.below(nodes.length - 1)) % nodes.length;
    const witness = tree.witness(nodes[one], nodes[other]);
    if (witness) words.set(witness.join(), witness);
  }
  for (let input = 0; input < inputCount; input++) words.set(`${input}`, [input]);
  let best: Word | undefined;
  let bestMerit = 0;
  for (const word of words.values()) {
    const merit = pairsParted(tree, nodes, word) / (OVERHEAD + word.length);
    if (merit <= bestMerit) continue;
    best = word;
    bestMerit = merit;
  }
  return best;
}

/**
 * Each word continues the one before it, so that no reset comes between them. It goes on only while each is answered
 * before the next is asked for. The first takes the edge, or rules out a candidate whatever its outputs.
 */
export function* identifyingWords(basis: Basis, edge: BasisEdge, random: Random): Generator<Word> {
  const { tree } = basis;
  let rivals = basis.refresh(edge).candidates.map((state) => basis.nodes[state]);
  let word = basis.wordOf(edge);
  let separator = bestSeparator(basis, rivals, random);
  if (!separator && edge.node === NO_NODE) yield word;
  while (separator) {
    const known = word.length;
    word = [...word, ...separator];
    yield word;
    const answered = tree.nodesAlong(word);
    if (answered.length < word.length) return;
    for (const node of answered.slice(known))
      rivals = childrenByOutput(tree, rivals, tree.inputTo(node)).get(tree.outputAt(node)) ?? [];
    separator = bestSeparator(basis, rivals, random);
  }
}
