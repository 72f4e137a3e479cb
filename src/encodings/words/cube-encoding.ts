// The encoding of token-encoding.ts for an automaton whose inputs are cubes. A step has a variable for each input bit
// in place of one for each input, so the formula grows with the rows of a circuit and not with its classes of inputs.
// docs/certificates/reductions.md gives the variables and clauses in order.
import type { Budget } from "../../logic/budget.js";
import { Cnf } from "../../logic/cnf.js";
import { type BitStrings, isReset, type WordInstance } from "../../model/instances.js";
import type { Encoded, SatEncoding } from "../encoding.js";
import { type CubeSystem, pairMoves, stateMoves } from "./cube-system.js";
import { atMostOne } from "./token-encoding.js";
import { pairNumber, startPairs } from "./token-system.js";

class CubeFormula {
  readonly cnf: Cnf;
  private readonly width: number;
  private readonly system: CubeSystem;
  /** For each state, the place whose token says that the state is possible. */
  private readonly statePlaces: readonly number[];
  private readonly firstToken: number;

  constructor(
    private readonly instance: WordInstance,
    private readonly length: number,
    budget: Budget,
  ) {
    const { automaton, fromStates } = instance;
    const onStates = isReset(instance);
    this.cnf = new Cnf(budget);
    this.width = automaton.inputs[0].length;
    this.system = onStates ? stateMoves(automaton) : pairMoves(instance, budget);
    this.statePlaces = automaton.states.map((_, state) => (onStates ? state : pairNumber(state, state)));
    budget.reserve(16 * length * (this.system.length + this.width));
    this.cnf.newVariables(length * (this.width + 1));
    this.firstToken = this.cnf.newVariables((length + 1) * this.system.length);
    for (const place of onStates ? fromStates : startPairs(automaton, fromStates, true, budget)) {
      this.cnf.add(this.token(0, place));
    }
    for (let step = 0; step < length; step++) {
      this.tokensMove(step);
      this.inputIsDefined(step);
      if (step > 0) this.cnf.add(-this.idles(step - 1), this.idles(step));
    }
    this.tokensEndInGoal();
  }

  decode(model: Uint8Array): BitStrings {
    const steps = Array.from({ length: this.length }, (_, step) => step).filter((step) => !model[this.idles(step)]);
    return steps.map((step) => model.subarray(this.bit(step, 0), this.idles(step)).join(""));
  }

  private bit(step: number, position: number): number {
    return 1 + step * (this.width + 1) + position;
  }

  /** The step moves nothing, to pad a shorter word. */
  private idles(step: number): number {
    return this.bit(step, this.width);
  }

  private token(step: number, place: number): number {
    return this.firstToken + step * this.system.length + place;
  }

  /** The literals that hold when the input lies in the cube. */
  private literals(step: number, cube: string): number[] {
    return Array.from(
      cube.matchAll(/[01]/g),
      ({ 0: value, index }) => (value === "1" ? 1 : -1) * this.bit(step, index),
    );
  }

  private tokensMove(step: number): void {
    for (const [place, moves] of this.system.entries()) {
      const absent = -this.token(step, place);
      for (const { cube, successors, blocked } of moves) {
        const unless = [absent, this.idles(step), ...this.literals(step, cube).map((literal) => -literal)];
        if (blocked) this.cnf.addClause(unless);
        for (const successor of successors) this.cnf.addClause([...unless, this.token(step + 1, successor)]);
      }
      this.cnf.add(absent, -this.idles(step), this.token(step + 1, place));
    }
  }

  private inputIsDefined(step: number): void {
    for (const place of this.statePlaces) {
      const matches = this.system[place].map(({ cube }) => {
        const match = this.cnf.newVariable();
        for (const literal of this.literals(step, cube)) this.cnf.add(-match, literal);
        return match;
      });
      this.cnf.addClause([-this.token(step, place), this.idles(step), ...matches]);
    }
  }

  private tokensEndInGoal(): void {
    const tokens = this.system.map((_, place) => this.token(this.length, place));
    if (isReset(this.instance)) {
      atMostOne(this.cnf, tokens);
    } else {
      const allowed = new Set(this.statePlaces);
      for (const [place, token] of tokens.entries()) if (!allowed.has(place)) this.cnf.add(-token);
    }
  }
}

export const CUBE_ENCODING: SatEncoding<WordInstance, BitStrings> = {
  name: "cubes",
  version: 1,
  encode(instance: WordInstance, length: number, budget: Budget): Encoded<BitStrings> {
    const formula = new CubeFormula(instance, length, budget);
    return { cnf: formula.cnf, decode: (model): BitStrings => formula.decode(model) };
  },
};
