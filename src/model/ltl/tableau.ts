// The Büchi automaton of formulas, built as it is asked for. A state, or claim, is the set of terms that the rest of
// the run must satisfy. A move splits them into what holds at this step and what is left for the next: f U g is g, or f
// and again f U g; f R g is g, and f or again f R g. That alone would let g never come, so a run is accepted only when
// it puts off no "until" for ever. The tableau is in the style of Gerth, Peled, Vardi and Wolper, "Simple On-the-fly
// Automatic Verification of Linear Temporal Logic", with acceptance on the moves.
import { type Edge, letterHas, type Vocabulary } from "../machines/fsm.js";
import type { Formula } from "./formula.js";
import { normalForms, type Term } from "./normal-form.js";

/** Throws when the work should stop. */
export interface Limits {
  check(): void;
}

export interface Move {
  /** The actions that the transition must have, and must not have. */
  readonly needs: readonly number[];
  readonly forbids: readonly number[];
  readonly to: number;
  /** A bit for each "until" that this move puts off. */
  readonly postponed: bigint;
}

/** One way to satisfy a term at the present step. Each set is a bit mask: of actions, or of the ids of terms. */
interface Implicant {
  readonly needs: bigint;
  readonly forbids: bigint;
  readonly next: bigint;
  readonly postponed: bigint;
}

const FREE: Implicant = { needs: 0n, forbids: 0n, next: 0n, postponed: 0n };
const FIELDS = ["needs", "forbids", "next", "postponed"] as const;

function bit(index: number): bigint {
  return 1n << BigInt(index);
}

function members(mask: bigint): number[] {
  return [...mask.toString(2)].reverse().flatMap((digit, index) => (digit === "1" ? [index] : []));
}

/**
 * The claim that every run meets. In the automaton of a formula's violations, it is violated however the run goes on.
 */
export const NO_OBLIGATIONS = 0;
export const VIOLATED = NO_OBLIGATIONS;
export const INITIAL = 1;

export class Claims {
  private readonly known = new Map<string, Term>();
  private readonly terms = new Map<number, Term>();
  private readonly obligations: bigint[] = [];
  private readonly numbers = new Map<bigint, number>();
  private readonly moves: Map<number, readonly Move[]>[] = [];

  constructor(
    readonly vocabulary: Vocabulary,
    private readonly limits: Limits,
  ) {
    this.stateOf(0n);
  }

  /** The claim that the formula holds. */
  of(formula: Formula): number {
    return this.claimOf(this.translate(formula)[0]);
  }

  /** The claim that is met where both are. */
  joined(one: number, other: number): number {
    return this.stateOf(this.obligations[one] | this.obligations[other]);
  }

  /** Of alternatives, ascending, those that ask for no more than another. */
  weakestOf(claims: readonly number[]): number[] {
    const all = [...new Set(claims)].sort((one, other) => one - other);
    const isWithin = (one: number, other: number): boolean => (this.obligations[one] & ~this.obligations[other]) === 0n;
    return all.filter((claim) => {
      this.limits.check();
      return !all.some((other) => other !== claim && isWithin(other, claim));
    });
  }

  /** What the rest of a run must meet one of, if it met one of these with this step. */
  after(claims: readonly number[], { letter, actions }: Pick<Edge, "letter" | "actions">): number[] {
    const moves = claims.flatMap((claim) => this.movesOf(claim, letter));
    return this.weakestOf(moves.flatMap((move) => (allows(move, actions) ? move.to : [])));
  }

  movesOf(state: number, letter: number): readonly Move[] {
    let moves = this.moves[state].get(letter);
    if (!moves) {
      const known = new Map<Term, Implicant[]>();
      const terms = members(this.obligations[state]).flatMap((id) => this.terms.get(id) ?? []);
      const implicants = terms.reduce(
        (sofar, term) => this.both(sofar, this.implicantsOf(term, letter, known)),
        [FREE],
      );
      moves = implicants.map((implicant) => ({
        needs: members(implicant.needs),
        forbids: members(implicant.forbids),
        to: this.stateOf(implicant.next),
        postponed: implicant.postponed,
      }));
      this.moves[state].set(letter, moves);
    }
    return moves;
  }

  protected translate(formula: Formula): [positive: Term, negative: Term] {
    return normalForms(formula, this.known);
  }

  protected claimOf(term: Term): number {
    this.terms.set(term.id, term);
    return this.stateOf(bit(term.id));
  }

  private stateOf(obligations: bigint): number {
    let state = this.numbers.get(obligations);
    if (state === undefined) {
      state = this.obligations.push(obligations) - 1;
      this.numbers.set(obligations, state);
      this.moves.push(new Map());
    }
    return state;
  }

  private later(term: Term, postponed = 0n): Implicant[] {
    this.terms.set(term.id, term);
    return [{ ...FREE, next: term.kind === "true" ? 0n : bit(term.id), postponed }];
  }

  private implicantsOf(term: Term, letter: number, known: Map<Term, Implicant[]>): Implicant[] {
    const implicants = known.get(term) ?? this.expand(term, letter, (part) => this.implicantsOf(part, letter, known));
    known.set(term, implicants);
    return implicants;
  }

  private expand(term: Term, letter: number, of: (part: Term) => Implicant[]): Implicant[] {
    switch (term.kind) {
      case "true":
        return [FREE];
      case "false":
        return [];
      case "action":
        return [{ ...FREE, [term.wanted ? "needs" : "forbids"]: bit(term.index) }];
      case "event":
      case "variable":
        return letterHas(this.vocabulary, letter, term.kind, term.index) === term.wanted ? [FREE] : [];
      case "X":
        return this.later(term.left);
      case "and":
        return this.both(of(term.left), of(term.right));
      case "or":
        return this.weakest([...of(term.left), ...of(term.right)]);
      case "U":
        return this.weakest([...of(term.right), ...this.both(of(term.left), this.later(term, bit(term.id)))]);
      case "R":
        return this.both(of(term.right), [...of(term.left), ...this.later(term)]);
    }
  }

  private both(left: Implicant[], right: Implicant[]): Implicant[] {
    const joined = left.flatMap((a) => {
      this.limits.check();
      return right.map((b) => ({
        needs: a.needs | b.needs,
        forbids: a.forbids | b.forbids,
        next: a.next | b.next,
        postponed: a.postponed | b.postponed,
      }));
    });
    return this.weakest(joined.filter(({ needs, forbids }) => (needs & forbids) === 0n));
  }

  /** Drops each implicant that asks at least as much as another. */
  private weakest(implicants: Implicant[]): Implicant[] {
    const asksNoMore = (a: Implicant, b: Implicant): boolean =>
      FIELDS.every((field) => (a[field] & b[field]) === a[field]);
    let kept: Implicant[] = [];
    for (const implicant of implicants) {
      if (kept.length > 64) this.limits.check();
      if (!kept.some((other) => asksNoMore(other, implicant)))
        kept = [...kept.filter((other) => !asksNoMore(implicant, other)), implicant];
    }
    return kept;
  }
}

/** The automaton of a formula's violations, which begins in INITIAL. */
export class Tableau extends Claims {
  readonly negation: Term;

  constructor(formula: Formula, vocabulary: Vocabulary, limits: Limits) {
    super(vocabulary, limits);
    [, this.negation] = this.translate(formula);
    this.claimOf(this.negation);
  }
}

export function allows({ needs, forbids }: Move, actions: readonly number[]): boolean {
  return needs.every((action) => actions.includes(action)) && !forbids.some((action) => actions.includes(action));
}
