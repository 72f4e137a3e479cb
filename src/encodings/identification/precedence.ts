// A clique fixes the first states, and leaves the others interchangeable. These are put in the order in which a list of
// nodes first uses them: the value precedence of Law and Lee, "Global Constraints for Integer and Set Value
// Precedence". Any machine can be renumbered so, whatever the list.
import type { MachineFormula } from "./machine-formula.js";

export function requirePrecedence(machine: MachineFormula, fixedStates: number, nodes: readonly number[]): void {
  const { cnf, states } = machine;
  for (let state = fixedStates; state + 1 < states; state++) {
    // Empty, or the variable that says that an earlier node is in this state.
    let isUsed: number[] = [];
    for (const node of nodes) {
      cnf.add(-machine.colour(node, state + 1), ...isUsed);
      const now = cnf.newVariable();
      cnf.add(-now, ...isUsed, machine.colour(node, state));
      isUsed = [now];
    }
  }
}
