// Learns the smallest DFA for ever more of the automaton's words, until one agrees with them all: the usual refinement
// by counterexamples. A DFA that agrees with the automaton agrees with each sample of it, so a sample's lower bound
// holds for the automaton too, and the last DFA is minimal. Each round rules out its DFA, and there are only finitely
// many up to the automaton's own size, so the loop ends.

import type { Budget } from "../../logic/budget.js";
import { type Dfa, dfaInstance } from "../../model/instances.js";
import type { SampleProof } from "../../model/proofs/dfa.js";
import { canonicalSample } from "../../model/samples/sample.js";
import { SampleBuilder } from "../../model/samples/sample-builder.js";
import { labelAfter, type ThreeValued } from "../../model/samples/three-valued.js";
import { searchDfa } from "../dfa/search.js";
import { Findings } from "../findings.js";
import { type Run, SEARCH } from "../problem.js";
import { characteristicWords } from "./characteristic-words.js";
import { disagreements } from "./disagreements.js";

const MAX_COUNTEREXAMPLES = 1000;

export class ByCounterexamples {
  private readonly builder = new SampleBuilder(() => ({}));
  private readonly words: [rejected: number[][], accepted: number[][]] = [[], []];
  private hasFirstWords = false;

  constructor(private readonly automaton: ThreeValued) {
    for (const name of automaton.alphabet) this.builder.symbol(name, 0);
  }

  /** It can be called again after a limit, and then has the words so far. */
  settle(run: Run<Dfa>): void {
    const { automaton } = this;
    const { findings, budget } = run;
    if (!findings.settled && !this.hasFirstWords)
      for (const word of characteristicWords(automaton, budget)) this.add(word);
    this.hasFirstWords = true;
    while (!findings.settled) {
      const dfa = this.learn(run);
      if (!dfa) return;
      const learned = { alphabet: automaton.alphabet, next: dfa.next, labels: Int8Array.from(dfa.accepting) };
      let count = 0;
      for (const word of disagreements(automaton, 0, learned, 0, budget)) {
        this.add(word);
        if (++count === MAX_COUNTEREXAMPLES) break;
      }
      if (count === 0) findings.offer(dfa, dfa.accepting.length, SEARCH);
    }
  }

  private add(word: number[]): void {
    const label = labelAfter(this.automaton, 0, word);
    for (const symbol of word) this.builder.append(symbol);
    if (this.builder.endWord(label === 1, 0)) this.words[label].push(word);
  }

  private learn(run: Run<Dfa>): Dfa | undefined {
    const { findings } = run;
    const [rejected, accepted] = this.words.map((list) => list.slice());
    const round = new Findings<Dfa>(findings.known.lowerBound, findings.wanted, ({ lowerBound }) => {
      const source = round.proof?.source;
      const proof =
        source && ((rest: Budget): SampleProof => ({ kind: "sample", accepted, rejected, proof: source(rest) }));
      findings.refute(lowerBound - 1, SEARCH, proof);
    });
    searchDfa(dfaInstance(canonicalSample(this.builder.build()), findings.wanted), { ...run, findings: round });
    return round.known.best?.witness;
  }
}
