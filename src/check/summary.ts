// What a valid certificate proves, in words. Whatever narrows the problem is named, so that no claim looks wider than
// it is.
import { counted } from "../model/counted.js";
import type { ExperimentInstance } from "../model/instances.js";
import type { ClaimedStatus } from "../model/results.js";
import type { Sample } from "../model/samples/sample.js";

/** The words for one instance. */
export interface Terms {
  readonly witness: string;
  /** What the value of a witness counts. */
  readonly measure: "length" | "height" | "states";
  readonly subject: string;
  /** What OPTIMAL says, where that is more than that no value is smaller. */
  readonly optimality?: string;
}

export function experimentTerms(
  witness: string,
  measure: Terms["measure"],
  { automaton: { states, inputs, dontCareInputs }, fromStates }: ExperimentInstance,
): Terms {
  const start = fromStates.length < states.length ? `, from only ${fromStates.length} of its states` : "";
  const alphabet = dontCareInputs ? counted(inputs[0].length, "input bit") : counted(inputs.length, "input");
  const subject = `an automaton with ${counted(states.length, "state")} and ${alphabet}${start}`;
  return { witness, measure, subject };
}

export function describeSample({ labels, alphabet }: Sample): string {
  return `a sample of ${counted(labels.length, "word")} over ${counted(alphabet.length, "symbol")}`;
}

export function summarise(
  terms: Terms,
  status: ClaimedStatus,
  value: number | null,
  bound: number | null,
  lowerBound?: number,
): string {
  const { witness, measure, subject } = terms;
  const size = (amount: number, atMost = ""): string =>
    measure === "states" ? `with ${atMost}${counted(amount, "state")}` : `of ${measure} ${atMost}${amount}`;
  const [less, more] = measure === "states" ? ["smaller", "larger"] : ["shorter", "longer"];
  const below =
    lowerBound === undefined
      ? ""
      : measure === "states"
        ? `with fewer than ${counted(lowerBound, "state")}`
        : `of a ${measure} below ${lowerBound}`;
  if (status === "UNKNOWN") return `For ${subject}, there is no ${witness} ${below}; ${more} ones are not ruled out.`;
  if (value === null) {
    const within = bound === null ? "" : ` ${size(bound, "at most ")}; ${more} ones are not ruled out`;
    return `For ${subject}, there is no ${witness}${within}.`;
  }
  const rank =
    status === "OPTIMAL"
      ? `, and ${terms.optimality ?? `none is ${less}`}`
      : below
        ? `, and there is none ${below}`
        : `; ${less} ones are not ruled out`;
  return `For ${subject}, the witness is ${/^[aeiou]/.test(witness) ? "an" : "a"} ${witness} ${size(value)}${rank}.`;
}
