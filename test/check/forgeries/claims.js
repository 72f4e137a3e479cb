// The document, and how its claim, witness and proof fit together.
import { certificate, data, feasible, infeasible, MERGE, optimal, SWAP, upTo, withWord } from "../documents.js";

const HONEST = withWord(MERGE, "a");
const LONG = { word: ["a", "a"] };
const TRIVIAL = { kind: "trivial" };
const CLOSED = { kind: "closed-pairs", pairs: data(1, 0) };
const merge = { text: "from,input,to\np,a,q\nq,a,q" };
const swap = { text: "from,input,to\np,a,q\nq,a,p", initialState: "p" };
const ANOTHER = /^the certificate is about another problem$/;
const unknown = (lowerBound, proof) => certificate(MERGE, { status: "UNKNOWN", lowerBound }, null, proof);

export const FORGERIES = {
  "another format": [{ ...HONEST, format: "other" }, /not a certificate/],
  "a later version": [{ ...HONEST, version: 2 }, /not of version 1/],
  "a field that is not known": [{ ...HONEST, trusted: true }, /trusted/],
  "a kind of proof that every object has": [infeasible(MERGE, { kind: "constructor" }), /^proof/],
  "another automaton": [HONEST, ANOTHER, { problem: { resetWord: { automaton: swap } } }],
  "another maximum": [HONEST, ANOTHER, { problem: { resetWord: { automaton: merge, maxLength: 0 } } }],
  "another question": [HONEST, ANOTHER, { problem: { homingSequence: { automaton: merge } } }],
  "a word in place of a suite": [HONEST, ANOTHER, { testSuite: { specification: swap } }],
  "a witness of infeasibility": [{ ...infeasible(SWAP, CLOSED), witness: LONG }, /cannot have a witness/],
  "a witness beside a bare lower bound": [{ ...unknown(0, TRIVIAL), witness: LONG }, /cannot have a witness/],
  "infeasibility with a lower bound": [
    certificate(SWAP, { status: "INFEASIBLE", lowerBound: 1 }, null, CLOSED),
    /INFEASIBLE has no lower bound/,
  ],
  "an optimum with a lower bound": [
    certificate(MERGE, { status: "OPTIMAL", value: 2, lowerBound: 0 }, LONG, TRIVIAL),
    /OPTIMAL has no lower bound/,
  ],
  "a claim of nothing": [unknown(undefined), /needs a lower bound/],
  "a lower bound without a proof": [unknown(2), /needs a proof/],
  "a lower bound that is called trivial": [unknown(2, TRIVIAL), /not trivial/],
  "no witness": [feasible(SWAP, 1, null), /has no witness/],
  "a value below that of the witness": [feasible(MERGE, 0, LONG), /not the one that is claimed/],
  "a witness above the maximum": [withWord(upTo(0, MERGE), "a"), /above the maximum of 0/],
  "an optimum without a proof": [optimal(MERGE, 2, LONG), /needs a proof/],
  "an optimum that is called trivial": [optimal(MERGE, 2, LONG, TRIVIAL), /not trivial/],
  "a proof for another problem": [infeasible(MERGE, { kind: "partitions", children: [] }), /does not suit/],
  "a proof where there is nothing to prove": [
    certificate(SWAP, { status: "UNKNOWN", lowerBound: 0 }, null, CLOSED),
    /its proof must say so/,
  ],
  "data that ends too soon": [infeasible(MERGE, { ...CLOSED, pairs: data(1) }), /^the proof is malformed/],
};
