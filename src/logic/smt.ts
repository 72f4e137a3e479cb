import type { Budget } from "./budget.js";
import type { ExistsForall, Signal } from "./circuit.js";
import type { Cnf } from "./cnf.js";

/**
 * A formula over uninterpreted sorts and functions, as SMT-LIB commands. Its symbols are the encoding's
 * own: a user's name must never be one.
 */
export class SmtFormula {
  readonly commands: string[] = [];
  symbolCount = 0;
  assertionCount = 0;

  declareSort(name: string): void {
    this.commands.push(`(declare-sort ${name} 0)`);
  }

  /** A function, or without `domain` a constant. Returns its name. */
  declare(name: string, sort: string, domain: readonly string[] = []): string {
    this.symbolCount++;
    this.commands.push(`(declare-fun ${name} (${domain.join(" ")}) ${sort})`);
    return name;
  }

  assert(term: string): void {
    this.assertionCount++;
    this.commands.push(`(assert ${term})`);
  }

  /** Declares a sort with this many different constants, and returns them. Other elements are not ruled out. */
  declareElements(sort: string, count: number): string[] {
    this.declareSort(sort);
    const elements = Array.from({ length: count }, (_, index) => this.declare(`${sort}_${index}`, sort));
    if (count > 1) this.assert(`(distinct ${elements.join(" ")})`);
    return elements;
  }

  assertSome(terms: readonly string[]): void {
    this.assert(terms.length > 1 ? `(or ${terms.join(" ")})` : (terms[0] ?? "false"));
  }

  /** Variable v of the clauses is `terms[v - 1]`. */
  assertClauses({ literals }: Cnf, terms: readonly string[], budget: Budget): void {
    const clause: string[] = [];
    for (const literal of literals) {
      if (literal !== 0) clause.push(literal > 0 ? terms[literal - 1] : `(not ${terms[-literal - 1]})`);
      else this.assertSome(clause.splice(0));
      if (literal === 0 && (this.assertionCount & 0xfff) === 0) budget.check();
    }
  }
}

export function cnfAsSmt(cnf: Cnf, budget: Budget): SmtFormula {
  const formula = new SmtFormula();
  const terms = Array.from({ length: cnf.variableCount }, (_, at) => formula.declare(`x${at + 1}`, "Bool"));
  formula.assertClauses(cnf, terms, budget);
  return formula;
}

/** The gates of one depth share a `let`, which keeps the nesting shallow. */
export function quantifiedAsSmt({ circuit, exists, forall, output }: ExistsForall): SmtFormula {
  const name = (node: number): string => (node === 0 ? "false" : `x${node}`);
  const term = (signal: Signal): string => (signal & 1 ? `(not ${name(signal >> 1)})` : name(signal >> 1));
  const depths = new Int32Array(circuit.nodeCount);
  const levels: string[][] = [];
  for (let node = 1; node <= output >> 1; node++) {
    if (!circuit.isGate(node)) continue;
    const left = circuit.left[node];
    const right = circuit.right[node];
    const below = Math.max(depths[left >> 1], depths[right >> 1]);
    depths[node] = below + 1;
    levels[below] ??= [];
    levels[below].push(`(${name(node)} (and ${term(left)} ${term(right)}))`);
  }
  const body = `${levels.map((gates) => `(let (${gates.join(" ")})\n`).join("")}${term(output)}${")".repeat(levels.length)}`;
  const formula = new SmtFormula();
  for (const input of exists) formula.declare(term(input), "Bool");
  const bound = forall.map((input) => `(${term(input)} Bool)`).join(" ");
  formula.assert(bound ? `(forall (${bound})\n${body})` : body);
  return formula;
}
