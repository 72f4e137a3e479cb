// The statement of a machine, words, and the proofs `closed-pairs`, `layers` and `partitions`.
import { CHAIN, data, experiment, feasible, infeasible, MERGE, reset, SWAP, upTo, withWord } from "../documents.js";

const homing = (rows, more) => experiment("homingSequence", rows, more);
const distinguishing = (rows) => experiment("distinguishingSequence", rows);
const HOMES = homing("p a x q, q a x q");
const CIRCUIT = reset("p - q, q - q", { dontCareInputs: true });
/** The empty word resets it, and no other word can be applied. */
const STUCK = reset("p a q", { fromStates: [1] });

const pairs = (problem, ...numbers) => infeasible(problem, { kind: "closed-pairs", pairs: data(...numbers) });
const partitions = (problem, ...fates) => infeasible(problem, { kind: "partitions", children: data(...fates) });
const NO_LAYERS = { kind: "layers", forwardDepth: 0, backwardDepth: 0, restrictionDepth: 0, forward: [], backward: [] };
const layers = (problem, proof) => infeasible(problem, { ...NO_LAYERS, ...proof });
const oneLayer = (problem, ...fates) => layers(problem, { forwardDepth: 1, forward: data(...fates) });

export const FORGERIES = {
  "a name twice": [withWord({ ...MERGE, states: ["p", "p"] }, "a"), /problem.states holds a name twice/],
  "a transition to no state": [
    withWord({ ...MERGE, transitions: [[0, 0, 2]] }, "a"),
    /transitions\[0\] .* out of range/,
  ],
  "a start state that is none": [withWord({ ...MERGE, fromStates: [9] }, ""), /problem.fromStates/],
  "a start state twice": [withWord({ ...MERGE, fromStates: [0, 0] }, "a"), /problem.fromStates/],
  "too few state outputs": [withWord({ ...HOMES, stateOutputs: [0] }, ""), /one output for each state/],
  "outputs that are no cubes": [withWord({ ...HOMES, dontCareOutputs: true }, "a"), /outputs are not the cubes/],
  "inputs that are no cubes": [withWord({ ...MERGE, dontCareInputs: true }, "0"), /inputs are not cubes/],
  "input cubes that overlap": [
    withWord(reset("p - q, p 1 q, q - q", { dontCareInputs: true }), "0"),
    /cubes of the state "p" overlap/,
  ],

  "a word that leaves two states": [withWord(SWAP, "a"), /"q" and "p" are both possible/],
  "a word with a foreign input": [withWord(MERGE, "z"), /"z", which is not an input/],
  "a word that loses a state": [withWord(reset("p a q"), "a"), /input 1 of the word, "a", is undefined in state "q"/],
  "a cube in place of bits": [
    feasible(reset("p 0 q, q 1 q", { dontCareInputs: true }), 1, { word: ["-"] }),
    /"-" is not 1 bits/,
  ],
  "a word that does not distinguish": [withWord(distinguishing("p a x q, q a x p"), "a"), /the same outputs/],
  "a foreign input that would distinguish": [withWord(distinguishing("p a x q, q a x p"), "z"), /not an input/],
  "an undefined input that would distinguish": [withWord(distinguishing("p a x q"), "a"), /undefined in the possible/],

  "pairs that are not closed": [pairs(MERGE, 1, 0), /takes "p" and "q" out of the pairs/],
  "no pairs": [pairs(MERGE), /two start states/],
  "pairs without the start": [pairs({ ...SWAP, fromStates: [0] }, 1, 0), /two start states/],
  "a pair of one state": [pairs(MERGE, 1, 0, 0, 1), /not a pair of distinct states/],
  "a pair twice": [pairs(SWAP, 1, 0, 0, 0), /not in ascending order/],

  "layers that take cubes for plain inputs": [layers(upTo(0, CIRCUIT)), /"layers" does not suit/],
  "layers that stop short": [layers(upTo(1, MERGE)), /reach only the length 0/],
  "layers that meet": [oneLayer(upTo(1, MERGE), 0), /a shorter word exists/],
  "a goal before the restriction": [
    layers(STUCK, { forwardDepth: 1, restrictionDepth: 1, forward: data(1) }),
    /a shorter word exists/,
  ],
  "a start within an early backward layer": [
    layers(STUCK, { backwardDepth: 1, backward: data(1) }),
    /a shorter word exists/,
  ],
  "a restriction past the last layer": [
    layers(upTo(0, CHAIN), { restrictionDepth: 1, forward: data(0) }),
    /restriction depth/,
  ],
  "layers with a tail": [layers(upTo(0, MERGE), { forward: data(0) }), /go on past their depth/],
  "a layer without its fates": [oneLayer(MERGE), /forward layers of the proof end too early/],
  "a blocked input that is applied": [oneLayer(upTo(1, reset("p a q, q a r")), 0), /applies a blocked input/],
  "a useful set that is dropped": [oneLayer(MERGE, 1), /as useless, which it is not/],
  "a set that covers itself": [oneLayer(MERGE, 2), /a set that it does not have/],
  "a cover that is larger": [oneLayer(MERGE, 3), /a set that no other covers/],
  "a piece with too many parents": [
    layers(upTo(1, SWAP), { descent: { depth: 1, pieces: data(6) } }),
    /other parents than its layer/,
  ],

  "partitions of a machine with choices": [
    partitions(homing("p a x p, p a y q, q a x q"), 2),
    /needs a deterministic machine/,
  ],
  "partitions past a closed tree": [partitions(homing("p a x q, q a x p"), 2, 0), /goes on too long/],
  "a partition that equals itself": [partitions(HOMES, 3), /not an earlier one/],
  "partitions that stop short": [partitions(upTo(2, homing("p a x q, q a x r, r a x r"))), /only the length 1/],
  "a node that homes": [partitions(upTo(1, HOMES), 0), /is a homing sequence/],
  "a leaf whose child homes": [partitions(upTo(1, HOMES)), /is a homing sequence/],
  "an input that is called undefined": [partitions(HOMES, 1), /where an input is defined/],
  "partitions that are called equal": [partitions(HOMES, 2), /equates different partitions/],
};
