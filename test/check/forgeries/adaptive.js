// Decision trees, and the proof `adversary`.
import { data, experiment, feasible, infeasible, upTo } from "../documents.js";

const machine = (rows, more) => experiment("adaptiveDistinguishingSequence", rows, more);
/** One input tells its states apart. */
const TELLING = machine("p a x p, q a y q");
const SILENT = machine("p a x p, q a x q");

const leaf = (state) => ({ state, branches: [] });
/** Its branches lead to these nodes, for the outputs in turn. */
const ask = (input, ...nodes) => ({ input, branches: nodes.map((node, output) => [output, node]) });
const tree = (problem, height, ...nodes) => feasible(problem, height, { nodes });
const adversary = (problem, ...numbers) => infeasible(problem, { kind: "adversary", data: data(...numbers) });

export const FORGERIES = {
  "a foreign input": [tree(TELLING, 1, ask("z", 1, 2), leaf(0), leaf(1)), /"z", which the machine lacks/],
  "an undefined input": [tree(machine("p a x q"), 1, ask(0, 1), leaf(0)), /input of node 0 is undefined/],
  "a node that nothing reaches": [tree(TELLING, 1, ask(0, 1, 2), leaf(0), leaf(1), leaf(0)), /no run reaches node 3/],
  "a leaf that guesses": [tree(SILENT, 0, leaf(0)), /leaf 0 does not name the one possible state/],
  "leaves that are swapped": [tree(TELLING, 1, ask(0, 2, 1), leaf(0), leaf(1)), /leaf 1 does not name/],
  "a leaf with branches": [
    tree(TELLING, 1, ask(0, 1, 2), leaf(0), { state: 1, branches: [[0, 1]] }),
    /leaf 2 has branches/,
  ],
  "a branch for no output": [tree(TELLING, 1, ask(0, 1, 2, 2), leaf(0), leaf(1)), /one branch for each/],
  "a cycle": [tree(SILENT, 0, ask(0, 0)), /does not lead on to a later node/],

  "a first output that no state shows": [
    adversary({ ...TELLING, stateOutputs: [0, 1] }, 9),
    /no start state has the first output/,
  ],
  "a position of one state": [adversary(TELLING, 0, 2, 1, 0, 2, 1), /leaves no doubt/],
  "a useful input that is passed over": [adversary(TELLING, 0, 0), /passes over a useful input/],
  "an output that cannot be": [adversary(TELLING, 0, 9, 0), /an output or a position that cannot be/],
  "an output that keeps all runs": [adversary(TELLING, 0, 2, 0), /does not lead to its position/],
  "an adversary with a tail": [adversary(upTo(0, TELLING), 1, 0), /past its last position/],
  "an adversary that gives up": [adversary(upTo(1, TELLING), 1), /does not hold out long enough/],
};
