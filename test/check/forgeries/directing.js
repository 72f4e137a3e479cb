// Words and proofs under the notions D1, D2 and D3.
import { CHAIN, data, infeasible, reset, SWAP, upTo, withWord } from "../documents.js";

const under = (notion, problem) => ({ ...problem, notion });
/** "a" directs it under D3, and no word does under any other notion. */
const CHOICE = under("D3", reset("p a p, p a q, q a q"));
const DEAD_END = reset("p a q");
const SPREAD = reset("p a p, p a q, q a p, q a q");

const apart = (problem, ...states) => infeasible(problem, { kind: "apart-pairs", states });
const positions = (problem, ...numbers) =>
  infeasible(problem, { kind: "positions", direction: "forward", layers: data(...numbers) });

export const FORGERIES = {
  "a foreign input": [withWord(CHOICE, "z"), /"z", which is not an input/],
  "a word without a run": [withWord(under("D2", DEAD_END), "aa"), /has no run from "p"/],
  "two ends under D1": [withWord(under("D1", SPREAD), "a"), /both possible/],
  "different ends under D2": [withWord(under("D2", CHOICE), "a"), /can take "p" to "p", but it cannot take "q"/],
  "no common end under D3": [withWord(under("D3", reset("p a p, q a q, q a r")), "a"), /takes "q" to no state/],

  "a proof about careful words": [
    infeasible(CHOICE, { kind: "closed-pairs", pairs: data(1, 0) }),
    /does not hold for the notion D3/,
  ],
  "apart states that are no start states": [
    apart(reset("p a p, q a q, r a q", { notion: "D3", fromStates: [1, 2] }), 0, 1),
    /does not consist of start states/,
  ],
  "apart states that meet": [apart(CHOICE, 0, 1), /meet in "q"/],

  "backward positions under D2": [
    infeasible(upTo(1, under("D2", SPREAD)), { kind: "positions", direction: "backward", layers: [] }),
    /prove nothing about the notion D2/,
  ],
  "a layer without its fates": [positions(CHOICE, 0), /end too early/],
  "a child that is kept twice": [positions(upTo(1, under("D3", SWAP)), 1, 1, 0), /keeps a child twice/],
  "a useless child that is kept": [positions(under("D3", DEAD_END), 1, 0), /misjudges/],
  "a useful child that is dropped": [positions(CHOICE, 0, 0), /misjudges/],
  "a cover that does not exist": [positions(CHOICE, 0, 2), /a position that it does not have/],
  "a cover that does not cover": [positions(CHOICE, 0, 1), /no other covers/],
  "a position that is won": [positions(upTo(1, CHOICE), 1, 0), /that of a witness/],
  "a last layer whose child is won": [positions(upTo(1, CHOICE)), /that of a witness/],
  "positions that stop short": [positions(upTo(2, under("D3", CHAIN))), /reach only the length 1/],
};
