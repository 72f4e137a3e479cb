// Forbids all finite violations that a formula's automaton shows, at once: a variable says that a state of the machine
// can meet a state of the automaton, and none may meet the state "violated". The clauses force these variables along
// the product of the two, so they can be satisfied just when no path of it leads there. No state is a dead end, so such
// a path would begin a violating run. Counterexamples would rule them out one path at a time.
import { INITIAL, type Move, type Tableau, VIOLATED } from "../../model/ltl/tableau.js";
import type { MachineFormula } from "./machine-formula.js";

/** A formula with a larger automaton is left to counterexamples. */
const MAX_CLAIMS = 64;

/** The states from which "violated" can be reached, breadth first, with their moves for each letter. */
function dangerousClaims(tableau: Tableau, letters: number): Map<number, (readonly Move[])[]> {
  const claims = new Set([INITIAL]);
  const moves = new Map<number, (readonly Move[])[]>();
  for (const claim of claims) {
    if (claims.size > MAX_CLAIMS) return new Map();
    const byLetter = Array.from({ length: letters }, (_, letter) => tableau.movesOf(claim, letter));
    moves.set(claim, byLetter);
    for (const { to } of byLetter.flat()) if (to !== VIOLATED) claims.add(to);
  }
  const dangerous = new Set([VIOLATED]);
  for (const target of dangerous)
    for (const [claim, byLetter] of moves) if (byLetter.flat().some(({ to }) => to === target)) dangerous.add(claim);
  return new Map([...moves].filter(([claim]) => dangerous.has(claim)));
}

/** The literals that are all false when the transition's actions allow the move. */
export function unlessAllowed(
  machine: MachineFormula,
  from: number,
  letter: number,
  { needs, forbids }: Move,
): number[] {
  return [
    ...needs.map((action) => -machine.action(from, letter, action)),
    ...forbids.map((action) => machine.action(from, letter, action)),
  ];
}

function addMonitor(machine: MachineFormula, tableau: Tableau): void {
  const { cnf, stateList, task } = machine;
  const claims = dangerousClaims(tableau, task.letters);
  if (claims.size === 0) return;
  const firsts = new Map(Array.from(claims.keys(), (claim) => [claim, cnf.newVariables(stateList.length)]));
  const meets = (state: number, claim: number): number => (firsts.get(claim) ?? 0) + state;

  // "Always f" is to hold from every state, as a state that cannot be reached might as well be a copy of one that can.
  const { negation } = tableau;
  const startsAnywhere = negation.kind === "U" && negation.left.kind === "true";
  for (const state of stateList) cnf.add(...(startsAnywhere ? [] : [-machine.colour(0, state)]), meets(state, INITIAL));

  for (const [claim, byLetter] of claims) {
    for (const [letter, moves] of byLetter.entries()) {
      for (const move of moves) {
        const next = move.to;
        if ((next !== VIOLATED && !claims.has(next)) || (next === INITIAL && startsAnywhere)) continue;
        for (const from of stateList) {
          const unless = [-meets(from, claim), ...unlessAllowed(machine, from, letter, move)];
          if (next === VIOLATED) cnf.add(...unless, -machine.defined(from, letter));
          else for (const to of stateList) cnf.add(...unless, -machine.edge(from, letter, to), meets(to, next));
        }
      }
    }
  }
}

export function addMonitors(machine: MachineFormula): void {
  for (const tableau of machine.task.tableaux) addMonitor(machine, tableau);
}
