// Turns a circuit into clauses, after Tseitin, "On the Complexity of Derivation in Propositional Calculus". A gate's
// clauses make its variable equal to the conjunction of its operands. So any values of the inputs extend to the gates
// in exactly one way, and a literal can stand for its signal in either polarity.
import { type Circuit, not, type Signal } from "./circuit.js";
import type { Cnf } from "./cnf.js";

/**
 * Tseitin's translation: a variable for each node that is asked for. A tree of gates whose inner nodes have no other
 * use becomes one gate with many operands. The circuit may grow between calls.
 */
export class Tseitin {
  private readonly variables: number[] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly cnf: Cnf,
  ) {}

  /** Lets an input of the circuit stand for a variable that the formula has already. */
  bind(input: Signal, variable: number): void {
    while (this.variables.length <= input >> 1) this.variables.push(0);
    this.variables[input >> 1] = variable;
  }

  /** The literal that equals `signal`. It adds the clauses of all gates below it that are new. */
  literal(signal: Signal): number {
    const { circuit, variables } = this;
    while (variables.length < circuit.nodeCount) variables.push(0);
    for (const pending = [signal >> 1]; pending.length > 0; ) {
      const node = pending[pending.length - 1];
      if (variables[node] !== 0) pending.pop();
      else if (!circuit.isGate(node)) this.defineLeaf(node);
      else {
        const operands = this.operands(node);
        const waiting = pending.length;
        for (const operand of operands) if (variables[operand >> 1] === 0) pending.push(operand >> 1);
        if (pending.length === waiting) this.defineGate(node, operands);
      }
    }
    return this.known(signal);
  }

  /** Makes `signal` true. Its topmost conjunctions and disjunctions become clauses, without variables of their own. */
  assert(signal: Signal): void {
    for (const conjunct of this.conjuncts(signal)) {
      this.cnf.addClause(this.conjuncts(not(conjunct)).map((operand) => -this.literal(operand)));
    }
  }

  /** The signals whose conjunction is `signal`, as far as plain edges lead. */
  private conjuncts(signal: Signal): Signal[] {
    const { circuit } = this;
    const reached = new Set([signal]);
    const leaves: Signal[] = [];
    for (const next of reached) {
      if (next & 1 || !circuit.isGate(next >> 1)) leaves.push(next);
      else reached.add(circuit.left[next >> 1]).add(circuit.right[next >> 1]);
    }
    return leaves;
  }

  private operands(gate: number): Signal[] {
    const { left, right, uses } = this.circuit;
    const operands: Signal[] = [];
    const reached = [left[gate], right[gate]];
    for (const signal of reached) {
      const node = signal >> 1;
      if (signal & 1 || uses[node] > 1 || !this.circuit.isGate(node)) operands.push(signal);
      else reached.push(left[node], right[node]);
    }
    return operands;
  }

  private known(signal: Signal): number {
    return signal & 1 ? -this.variables[signal >> 1] : this.variables[signal >> 1];
  }

  private defineLeaf(node: number): void {
    this.variables[node] = this.cnf.newVariable();
    if (node === 0) this.cnf.add(-this.variables[node]);
  }

  private defineGate(node: number, operands: Signal[]): void {
    const gate = this.cnf.newVariable();
    this.variables[node] = gate;
    for (const operand of operands) this.cnf.add(-gate, this.known(operand));
    this.cnf.addClause([gate, ...operands.map((operand) => -this.known(operand))]);
  }
}
