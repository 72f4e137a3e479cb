// Samples whose labels may be wrong. A word that was given with both labels costs the errors of the rarer one in every
// DFA. What is left is the commoner label, with the difference of the two counts as the price of getting it wrong.
import { IntList } from "../../logic/int-list.js";
import { type Sample, tallyOf, wordOf } from "./sample.js";

export interface Errors {
  /** For each word, what it costs to give it the other label. */
  readonly cost: Int32Array;
  /** What all may cost together; below 0 if the words with both labels already cost too much. */
  readonly allowed: number;
}

/**
 * The same for the outputs of traces. Of three outputs, the rarest may yet turn out right, so all counts are kept. A
 * *tally* says how often one output was seen on the way into one node.
 */
export interface OutputTallies {
  /** The tallies of a node reach from its offset to the next node's. */
  readonly offsets: Int32Array;
  readonly outputs: Int32Array;
  readonly counts: Int32Array;
  /** The errors that every machine makes: all but those of a commonest output at each node. */
  readonly unavoidable: number;
  /** How many more are allowed; below 0 if those are already too many. */
  readonly allowed: number;
}

/** The words of which one label is the commoner, in their order. */
export function netSample(sample: Sample, maxErrors: number): { sample: Sample; errors: Errors } {
  const symbols = new IntList();
  const offsets = new IntList();
  const labels = new IntList();
  const cost = new IntList();
  let allowed = maxErrors;
  offsets.push(0);
  for (const word of sample.labels.keys()) {
    const [rejected, accepted] = tallyOf(sample, word);
    allowed -= Math.min(rejected, accepted);
    if (rejected === accepted) continue;
    for (const symbol of wordOf(sample, word)) symbols.push(symbol);
    offsets.push(symbols.length);
    labels.push(Number(accepted > rejected));
    cost.push(Math.abs(accepted - rejected));
  }
  const { alphabet } = sample;
  return {
    sample: { alphabet, symbols: symbols.view(), offsets: offsets.view(), labels: new Uint8Array(labels.view()) },
    errors: { cost: cost.view(), allowed },
  };
}
