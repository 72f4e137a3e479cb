// "A DFA of at most `bound` states mislabels words of at most the allowed cost", after Ulyantsev, Zakirzyanov and
// Shalyto, "BFS-Based Symmetry Breaking Predicates for DFA Identification". It is the formula on the prefix tree, in
// which each word has a variable that lets it have the other label. A sequential counter (Sinz, "Towards an Optimal CNF
// Encoding of Boolean Cardinality Constraints") adds up their costs.
import type { Budget } from "../../logic/budget.js";
import { Cnf } from "../../logic/cnf.js";
import type { Dfa } from "../../model/instances.js";
import { buildAcceptor } from "../../model/samples/acceptor.js";
import type { Errors } from "../../model/samples/errors.js";
import { UNLABELLED } from "../../model/samples/prefix-tree.js";
import type { Sample } from "../../model/samples/sample.js";
import type { Encoded } from "../encoding.js";
import { frameOf } from "./frame.js";
import { requireMatching } from "./matching.js";
import type { OrderOptions } from "./options.js";
import { requireOrder } from "./order.js";

/** After each word, the variable i of a block says that the words so far cost more than i. */
function costsAtMost(cnf: Cnf, firstWrong: number, { cost, allowed }: Errors): void {
  const most = Math.min(
    allowed,
    cost.reduce((sum, each) => sum + each, 0),
  );
  let before = 0;
  for (const [word, price] of cost.entries()) {
    const wrong = firstWrong + word;
    const now = cnf.newVariables(most);
    if (price > most) cnf.add(-wrong);
    for (let spent = 0; spent < most; spent++) {
      if (spent < price) cnf.add(-wrong, now + spent);
      if (before === 0) continue;
      cnf.add(-(before + spent), now + spent);
      cnf.add(-(before + spent), -wrong, ...(spent + price < most ? [now + spent + price] : []));
    }
    before = now;
  }
}

export function encodeWithErrors(
  sample: Sample,
  errors: Errors,
  bound: number,
  options: OrderOptions,
  budget: Budget,
): Encoded<Dfa> {
  const { acceptor, states, decode } = frameOf(buildAcceptor(sample, "PREFIX_TREE", budget), bound);
  const cnf = new Cnf(budget);
  const v = requireMatching(
    cnf,
    { ...acceptor, label: acceptor.label.map(() => UNLABELLED) },
    states,
    options.atMostOne,
  );
  const firstWrong = cnf.newVariables(errors.cost.length);
  let wrong = firstWrong;
  for (const [node, label] of acceptor.label.entries()) {
    if (label === UNLABELLED) continue;
    for (let state = 0; state < states; state++)
      cnf.add(-v.meets(node, state), (label ? 1 : -1) * v.accepts(state), wrong);
    wrong++;
  }
  if (errors.allowed < 0) cnf.add();
  else costsAtMost(cnf, firstWrong, errors);
  requireOrder(cnf, v, acceptor, options);
  return { cnf, decode: (model): Dfa => decode(model.subarray(v.edge(0, 0, 0))) };
}
