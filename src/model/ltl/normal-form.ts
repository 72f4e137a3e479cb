// The standard negation normal form of LTL. Each node is translated together with its negation, by the dualities of
// "and" and "or", of U and R, and of X with itself, which hold on infinite runs. Equal terms are shared, so the result
// is linear in the formula, even with "iff".
import type { Atom, Formula, FormulaNode } from "./formula.js";

/** A formula in negation normal form. Equal terms are one object, and `id` ascends from operands to operators. */
export type Term = { readonly id: number } & (
  | { readonly kind: "true" | "false" }
  | { readonly kind: Atom; readonly index: number; readonly wanted: boolean }
  | { readonly kind: "X"; readonly left: Term }
  | { readonly kind: "and" | "or" | "U" | "R"; readonly left: Term; readonly right: Term }
);

/** The formula and its negation. Formulas that are given the same `known` share their terms. */
export function normalForms(formula: Formula, known: Map<string, Term>): [positive: Term, negative: Term] {
  const intern = (key: string, create: (id: number) => Term): Term => {
    const term = known.get(key) ?? create(known.size);
    known.set(key, term);
    return term;
  };
  const [yes, no] = (["true", "false"] as const).map((kind) => intern(kind, (id) => ({ id, kind })));
  const next = (left: Term): Term => intern(`X ${left.id}`, (id) => ({ id, kind: "X", left }));
  const join = (kind: "and" | "or" | "U" | "R", left: Term, right: Term): Term =>
    intern(`${kind} ${left.id} ${right.id}`, (id) => ({ id, kind, left, right }));

  const pairs: [positive: Term, negative: Term][] = [];

  function translate([operator, a = 0, b = 0]: FormulaNode): [Term, Term] {
    if (operator === "event" || operator === "action" || operator === "variable") {
      const literal = (wanted: boolean): Term =>
        intern(`${operator} ${a} ${wanted}`, (id) => ({ id, kind: operator, index: a, wanted }));
      return [literal(true), literal(false)];
    }
    if (operator === "true") return [yes, no];
    if (operator === "false") return [no, yes];
    const [f, notF] = pairs[a];
    const [g, notG] = pairs[b];
    switch (operator) {
      case "not":
        return [notF, f];
      case "and":
        return [join("and", f, g), join("or", notF, notG)];
      case "or":
        return [join("or", f, g), join("and", notF, notG)];
      case "implies":
        return [join("or", notF, g), join("and", f, notG)];
      case "iff":
        return [
          join("or", join("and", f, g), join("and", notF, notG)),
          join("or", join("and", f, notG), join("and", notF, g)),
        ];
      case "X":
        return [next(f), next(notF)];
      case "F":
        return [join("U", yes, f), join("R", no, notF)];
      case "G":
        return [join("R", no, f), join("U", yes, notF)];
      case "U":
        return [join("U", f, g), join("R", notF, notG)];
      case "R":
        return [join("R", f, g), join("U", notF, notG)];
    }
  }

  for (const node of formula) pairs.push(translate(node));
  return pairs[pairs.length - 1];
}
