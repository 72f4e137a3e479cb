// The product of two deterministic machines: the pairs of states that one word leads them to. It is walked breadth
// first, so each pair is met by a shortest word.
import type { Budget } from "../logic/budget.js";
import { type Automaton, cellOf, inputsAt } from "../model/automata/automaton.js";
import { areCubes, splitCubes } from "../model/automata/cubes.js";
import { NameTable } from "../model/names.js";

export interface Pair {
  readonly left: number;
  readonly right: number;
}

/** An input, with its index in each machine that has it. */
interface SharedInput extends Partial<Pair> {
  readonly name: string;
}

/** An input, with the transition that each machine takes on it. One of them may have none. */
export interface JointStep extends Partial<Pair> {
  readonly input: string;
}

export type InputsAt = (left: number, right: number) => readonly SharedInput[];

/** Says of each pair whether it is new, and so is to be visited. */
export type PairFilter = (left: number, right: number) => boolean;

export function namedInputs(left: Automaton, right: Automaton, names: readonly string[]): InputsAt {
  const [ofLeft, ofRight] = [new NameTable(left.inputs), new NameTable(right.inputs)];
  const all = names.map((name) => ({ name, left: ofLeft.find(name), right: ofRight.find(name) }));
  return () => all;
}

/** One bit string for each class that the two states tell apart. `pick` takes it from a cube, or skips the cube. */
export function bitStringsAt(left: Automaton, right: Automaton, pick: (cube: string) => string | undefined): InputsAt {
  const fits = (name: string): boolean => areCubes([left.inputs[0], name]);
  return (leftState, rightState): SharedInput[] => {
    const ofLeft = inputsAt(left, leftState);
    const ofRight = inputsAt(right, rightState).filter((input) => fits(right.inputs[input]));
    const cubes = [...ofLeft.map((input) => left.inputs[input]), ...ofRight.map((input) => right.inputs[input])];
    return splitCubes(cubes).flatMap(({ cube, members }) => {
      const name = pick(cube);
      if (name === undefined) return [];
      return { name, left: ofLeft[members[0]], right: ofRight[members[members.length - 1] - ofLeft.length] };
    });
  };
}

/** The one transition of a deterministic machine, if it has one. */
function transitionOn(machine: Automaton, state: number, input: number | undefined): number | undefined {
  const { offsets } = machine;
  const cell = cellOf(machine, state, input ?? 0);
  return input === undefined || offsets[cell] === offsets[cell + 1] ? undefined : offsets[cell];
}

export class Product {
  /** In the order in which they were met, each with the pair and the input that led to it. */
  readonly pairs: (Pair & { readonly parent: number; readonly input: string })[] = [];

  constructor(
    readonly left: Automaton,
    readonly right: Automaton,
    private readonly inputsAt: InputsAt,
    private readonly isNew: PairFilter,
  ) {
    this.meet({ left: left.initialStates[0], right: right.initialStates[0] }, -1, "");
  }

  stepsAt({ left, right }: Pair): JointStep[] {
    return this.inputsAt(left, right)
      .map((input) => ({
        input: input.name,
        left: transitionOn(this.left, left, input.left),
        right: transitionOn(this.right, right, input.right),
      }))
      .filter((step) => step.left !== undefined || step.right !== undefined);
  }

  /** Nothing if only one machine takes the step. */
  after({ left, right }: JointStep): Pair | undefined {
    if (left === undefined || right === undefined) return undefined;
    return { left: this.left.targets[left], right: this.right.targets[right] };
  }

  /** Gives the index of each pair with its steps, whose targets have been met by then. */
  *walk(budget: Budget): Generator<[pair: number, steps: JointStep[]]> {
    for (const [index, pair] of this.pairs.entries()) {
      budget.check();
      const steps = this.stepsAt(pair);
      for (const step of steps) {
        const next = this.after(step);
        if (next) this.meet(next, index, step.input);
      }
      yield [index, steps];
    }
  }

  wordTo(pair: number): string[] {
    const word: string[] = [];
    for (let at = pair; at > 0; at = this.pairs[at].parent) word.push(this.pairs[at].input);
    return word.reverse();
  }

  private meet({ left, right }: Pair, parent: number, input: string): void {
    if (this.isNew(left, right)) this.pairs.push({ left, right, parent, input });
  }
}
