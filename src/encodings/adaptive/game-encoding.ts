// "An experiment of at most `height` inputs exists", with one variable for each position and number of inputs left.
// Each start is reached, a reached position with doubt chooses an input, and a chosen input reaches the position after
// each output. With no input left there is no choice. So the true variables of a model hold a winning strategy, and any
// such strategy gives a model. This is the standard unrolling of a game.
import type { Budget } from "../../logic/budget.js";
import { Cnf } from "../../logic/cnf.js";
import type { DecisionTree } from "../../model/automata/decision-tree.js";
import type { AdaptiveInstance } from "../../model/instances.js";
import type { Encoded, SatEncoding } from "../encoding.js";
import { type Position, Positions } from "./positions.js";
import { treeOf } from "./strategy.js";

interface Node extends Position {
  /** The variables "this input is applied", latest step last. */
  readonly choices: { variable: number; input: number; rank: number }[];
}

function encode(instance: AdaptiveInstance, height: number, budget: Budget): Encoded<DecisionTree> {
  const cnf = new Cnf(budget);
  const positions = new Positions<Node>(instance, budget, (position) => ({ ...position, choices: [] }));
  let layer = new Map(positions.starts.map(([, start]) => [start, cnf.newVariable()]));
  for (const reached of layer.values()) cnf.add(reached);
  for (let rank = height; rank >= 0 && layer.size > 0; rank--) {
    const next = new Map<Node, number>();
    for (const [node, reached] of layer) {
      if (node.doubt === 1) continue;
      const options = [-reached];
      for (let input = 0; rank > 0 && input < instance.automaton.inputs.length; input++) {
        const branches = positions.after(node, input);
        if (!branches) continue;
        const variable = cnf.newVariable();
        options.push(variable);
        node.choices.push({ variable, input, rank });
        for (const [, child] of branches) {
          const childReached = next.get(child) ?? cnf.newVariable();
          next.set(child, childReached);
          cnf.add(-variable, childReached);
        }
      }
      cnf.addClause(options);
    }
    layer = next;
  }
  // A position that is won with several numbers of inputs left plays as with the fewest.
  const decode = (model: Uint8Array): DecisionTree =>
    treeOf(positions, ({ choices }) => choices[choices.findLastIndex(({ variable }) => model[variable])]);
  return { cnf, decode };
}

export const GAME_ENCODING: SatEncoding<AdaptiveInstance, DecisionTree> = { name: "game", version: 1, encode };
