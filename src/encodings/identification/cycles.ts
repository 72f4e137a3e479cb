// Forbids the looping violations of a formula at once, where its automaton is small. Variables say that a state of the
// machine can meet a node of the automaton, that one such pair steps to another, and that one leads to another in any
// number of steps. All are forced upwards, and no accepting step may be led back to its start. These are Horn clauses,
// so a solver sees a cycle as soon as it closes one. The numbers of ranks.ts take fewer clauses and do not propagate
// so.
import { componentsOf } from "../../model/ltl/components.js";
import { INITIAL, type Tableau, VIOLATED } from "../../model/ltl/tableau.js";
import { type Arc, buchiAutomaton } from "./buchi.js";
import type { MachineFormula } from "./machine-formula.js";
import { unlessAllowed } from "./monitors.js";

/** A formula with more is left to counterexamples. */
const MAX_CLAIMS = 16;
const MAX_PAIRS_IN_COMPONENT = 48;

function isSmall(tableau: Tableau, letters: number): boolean {
  const claims = new Set([INITIAL]);
  for (const claim of claims) {
    if (claims.size > MAX_CLAIMS) return false;
    for (let letter = 0; letter < letters; letter++)
      for (const { to } of tableau.movesOf(claim, letter)) claims.add(to);
  }
  return true;
}

/**
 * The nodes of each small component that has an accepting arc. The claim "violated" has no arcs, and is left to the
 * monitors.
 */
function acceptingComponents(arcs: readonly (readonly Arc[])[], states: number): number[][] {
  const component = componentsOf(arcs);
  const accepting = arcs.flatMap((list, node) =>
    list.some(({ to, accepting }) => accepting && component[to] === component[node]) ? component[node] : [],
  );
  return Array.from(new Set(accepting), (number) =>
    [...arcs.keys()].filter((node) => component[node] === number),
  ).filter(({ length }) => length * states <= MAX_PAIRS_IN_COMPONENT);
}

/**
 * Calls `add` with the literals that are all false when the machine meets the node in `from` and steps along the arc to
 * `to`.
 */
function forEachStep(
  machine: MachineFormula,
  meets: number,
  arcs: readonly Arc[],
  add: (unless: number[], from: number, arc: Arc, to: number) => void,
): void {
  for (const arc of arcs) {
    for (const from of machine.stateList) {
      const unless = [-(meets + from), ...unlessAllowed(machine, from, arc.letter, arc.move)];
      for (const to of machine.stateList) add([...unless, -machine.edge(from, arc.letter, to)], from, arc, to);
    }
  }
}

function forbidCyclesIn(
  machine: MachineFormula,
  arcs: readonly (readonly Arc[])[],
  meets: readonly number[],
  nodes: readonly number[],
): void {
  const { cnf, states } = machine;
  const count = nodes.length * states;
  const steps = cnf.newVariables(count * count);
  const leads = cnf.newVariables(count * count);
  for (const [position, node] of nodes.entries()) {
    const inner = arcs[node].filter(({ to }) => nodes.includes(to));
    forEachStep(machine, meets[node], inner, (unless, from, arc, to) => {
      const source = position * states + from;
      const target = nodes.indexOf(arc.to) * states + to;
      cnf.add(...unless, steps + source * count + target);
      if (arc.accepting) cnf.add(...unless, -(leads + target * count + source));
    });
  }
  for (let first = 0; first < count; first++) {
    cnf.add(leads + first * count + first);
    for (let middle = 0; middle < count; middle++) {
      for (let last = 0; last < count; last++)
        cnf.add(-(leads + first * count + middle), -(steps + middle * count + last), leads + first * count + last);
    }
  }
}

function forbidCyclesOf(machine: MachineFormula, tableau: Tableau): void {
  const { cnf, states, stateList, task } = machine;
  const arcs = isSmall(tableau, task.letters) ? buchiAutomaton(tableau, task) : [[]];
  const components = acceptingComponents(arcs, states);
  if (components.length === 0) return;
  const meets = arcs.map(() => cnf.newVariables(states));
  for (const state of stateList) cnf.add(-machine.colour(0, state), meets[0] + state);
  for (const [node, list] of arcs.entries()) {
    const onward = list.filter(({ move }) => move.to !== VIOLATED);
    forEachStep(machine, meets[node], onward, (unless, _, arc, to) => cnf.add(...unless, meets[arc.to] + to));
  }
  for (const nodes of components) forbidCyclesIn(machine, arcs, meets, nodes);
}

export function forbidCycles(machine: MachineFormula): void {
  for (const tableau of machine.task.tableaux) forbidCyclesOf(machine, tableau);
}
