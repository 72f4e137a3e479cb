// What the runs of a machine must still do after a node of the scenario tree. Every path to the node leads to one
// state, so the rest of each run from there must suit them all. The largest machine gives each node a state of its own
// and is free beyond the tree. So a machine exists just when each node's residual can be met: by some run, or for a
// complete machine by an answer to every sequence of letters. Both the search and the checker rest on this file.
import { type Emptiness, lettersSeenBy, satisfiability } from "../../model/ltl/emptiness.js";
import type { Formula, FormulaNode } from "../../model/ltl/formula.js";
import { Claims, type Limits, NO_OBLIGATIONS } from "../../model/ltl/tableau.js";
import { eventOf, letterHas, type Scenario, sameActions, type Vocabulary } from "../../model/machines/fsm.js";
import type { Task } from "./task.js";

/** Some of a specification's formulas and negative scenarios, by their positions. */
export interface Demands {
  readonly formulas: readonly number[];
  readonly negativeScenarios: readonly number[];
}

export interface Residual {
  readonly node: number;
  /** The rest of a run must meet one of them. */
  readonly claims: readonly number[];
  /** One for each way in which those can see a letter. */
  readonly letters: readonly number[];
}

/** "The run does not begin with these steps", none of which has an action. */
function avoiding(steps: Scenario, vocabulary: Vocabulary): Formula {
  const nodes: FormulaNode[] = [];
  const add = (...node: FormulaNode): number => nodes.push(node) - 1;
  const all = (parts: number[]): number => parts.reduce((one, other) => add("and", one, other), add("true"));
  const any = (parts: number[]): number => parts.reduce((one, other) => add("or", one, other));
  const valuation = (letter: number): number =>
    all(
      vocabulary.variables.map((_, at) =>
        letterHas(vocabulary, letter, "variable", at) ? add("variable", at) : add("not", add("variable", at)),
      ),
    );
  const isSilent = all(vocabulary.actions.map((_, action) => add("not", add("action", action))));
  const follows = steps.reduceRight(
    (rest, { letters }) =>
      all([add("event", eventOf(vocabulary, letters[0])), any(letters.map(valuation)), isSilent, add("X", rest)]),
    add("true"),
  );
  add("not", follows);
  return nodes;
}

export class Residuals {
  readonly claims: Claims;
  private readonly searches = new Map<string, Emptiness>();

  constructor(
    private readonly task: Task,
    private readonly limits: Limits,
  ) {
    this.claims = new Claims(task.vocabulary, limits);
  }

  /**
   * Those of all nodes, the shallowest first. Nodes with the same residual share one, which names the first of them.
   */
  *of(demands: Demands): Generator<[node: number, residual: Residual]> {
    const { claims, task } = this;
    const formulas = demands.formulas.map((at) => task.formulas[at]);
    const start = formulas.reduce((claim, formula) => claims.joined(claim, claims.of(formula)), NO_OBLIGATIONS);
    const waiting = new Map([[0, { depth: 0, possible: [start], begun: demands.negativeScenarios }]]);
    const known = new Map<string, Residual>();
    // Nodes are numbered breadth first, and so is the order in which they come to wait.
    for (const [node, { depth, possible, begun }] of waiting) {
      this.limits.check();
      waiting.delete(node);
      // A step with actions is evaded by repeating one of them, which no formula can see.
      const threats = begun.filter((at) =>
        task.negativeScenarios[at].slice(depth).every(({ actions }) => !actions.length),
      );
      const key = `${possible} ${threats.map((at) => `${at}+${depth}`)}`;
      if (!known.has(key)) {
        const more = threats.map((at) => avoiding(task.negativeScenarios[at].slice(depth), task.vocabulary));
        const all = more.reduce((sofar, formula) => this.both(sofar, [claims.of(formula)]), possible);
        known.set(key, { node, claims: all, letters: lettersSeenBy([...formulas, ...more], task.vocabulary) });
      }
      yield [node, known.get(key) as Residual];
      for (const edge of task.tree[node]) {
        const child = waiting.get(edge.to) ?? { depth: depth + 1, possible: [NO_OBLIGATIONS], begun: [] };
        const going = begun.filter((at) => {
          const step = task.negativeScenarios[at][depth];
          return step?.letters.includes(edge.letter) && sameActions(step.actions, edge.actions);
        });
        child.possible = this.both(child.possible, claims.after(possible, edge));
        child.begun = [...new Set([...child.begun, ...going])];
        waiting.set(edge.to, child);
      }
    }
  }

  /** Says which claims some run over these letters meets. */
  satisfiability(letters: readonly number[]): Emptiness {
    const search = this.searches.get(`${letters}`) ?? satisfiability(this.claims, letters, this.limits);
    this.searches.set(`${letters}`, search);
    return search;
  }

  private both(some: readonly number[], others: readonly number[]): number[] {
    return this.claims.weakestOf(some.flatMap((one) => others.map((other) => this.claims.joined(one, other))));
  }
}
