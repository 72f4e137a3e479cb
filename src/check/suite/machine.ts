// The minimal machine that a proof of completeness speaks of. The proof says which states behave alike, and here that
// is confirmed: states of one class define the same inputs, give the same outputs, and go to one class.
import { type Automaton, cellOf, mayLookAlike } from "../../model/automata/automaton.js";
import { quote } from "../../model/errors.js";
import type { CompletenessClaim } from "../../model/proofs/completeness.js";
import { demand } from "../problem-checker.js";

export const NOWHERE = -1;

export class MinimalMachine {
  readonly stateCount: number;
  readonly width: number;
  /** By transition, which is `state * width + input`; NOWHERE where there is none. */
  readonly targets: Int32Array;
  private readonly outputs: Int32Array;
  /** A state of the specification for each class. */
  private readonly members: number[] = [];
  /** By output, that of the states which it enters. */
  private readonly entered = new Map<number, number | undefined>();
  private readonly specification: Automaton;

  constructor(
    { specification, stateCount }: Pick<CompletenessClaim, "specification" | "stateCount">,
    classes: readonly number[],
  ) {
    const { states, inputs, offsets, targets, emissions, initialStates, stateOutputs } = specification;
    demand(classes.length === states.length, "proof.classes does not hold a class for each state");
    demand(classes[initialStates[0]] === 0, "the initial state is not in class 0");
    demand(stateCount <= states.length, "problem.stateCount is more than the states of the specification");
    this.specification = specification;
    this.stateCount = stateCount;
    this.width = inputs.length;
    this.targets = new Int32Array(stateCount * inputs.length).fill(NOWHERE);
    this.outputs = new Int32Array(stateCount * inputs.length);
    for (const [state, group] of classes.entries()) {
      if (group === NOWHERE) continue;
      demand(group < stateCount, `the class of the state ${quote(states[state])} is out of range`);
      const isFirst = this.members[group] === undefined;
      this.members[group] ??= state;
      let agrees = stateOutputs?.[state] === stateOutputs?.[this.members[group]];
      for (let input = 0, cell = cellOf(specification, state, 0); input < inputs.length; input++, cell++) {
        const at = offsets[cell];
        const count = offsets[cell + 1] - offsets[cell];
        const own = cellOf(specification, group, input);
        const [target, output] = count === 1 ? [classes[targets[at]], emissions[at]] : [NOWHERE, 0];
        if (count > 0 && (target === NOWHERE || (stateOutputs && !this.shows(at))))
          demand(
            false,
            `the state ${quote(states[state])} has a choice, or a transition that leaves the classes or hides its target's output`,
          );
        if (isFirst) {
          this.targets[own] = target;
          this.outputs[own] = output;
        }
        agrees &&= this.targets[own] === target && this.outputs[own] === output;
      }
      demand(agrees, `the states ${quote(states[state])} and ${this.nameOf(group)} do not behave alike`);
    }
    demand(Object.keys(this.members).length === stateCount, "proof.classes leaves a class empty");
  }

  /** A state's own output counts as seen only because the output of each transition into it gives it away. */
  private shows(transition: number): boolean {
    const { emissions, targets, stateOutputs } = this.specification;
    const output = emissions[transition];
    const shown = stateOutputs?.[targets[transition]];
    if (!this.entered.has(output)) this.entered.set(output, shown);
    return this.entered.get(output) === shown;
  }

  /** Whether no system can give the same output for both transitions. */
  outputsDiffer(one: number, other: number): boolean {
    return !mayLookAlike(this.specification, this.outputs[one], this.outputs[other]);
  }

  /** For transitions whose outputs have different names. Only cubes can then still look alike. */
  allDiffer(transitions: readonly number[]): boolean {
    if (!this.specification.dontCareOutputs) return true;
    return transitions.every((one, at) => transitions.slice(0, at).every((other) => this.outputsDiffer(one, other)));
  }

  outputOf(transition: number): number {
    return this.outputs[transition];
  }

  /** What the state shows before any input. */
  stateOutputOf(state: number): number | undefined {
    return this.specification.stateOutputs?.[this.members[state]];
  }

  inputsAt(state: number): number[] {
    const inputs: number[] = [];
    for (let input = 0; input < this.width; input++)
      if (this.targets[state * this.width + input] !== NOWHERE) inputs.push(input);
    return inputs;
  }

  nameOf(state: number): string {
    return quote(this.specification.states[this.members[state]]);
  }

  /** A transition and some inputs after it, for a message. */
  describe(transition: number, word: readonly number[] = []): string {
    const inputs = [transition % this.width, ...word].map((input) => quote(this.specification.inputs[input]));
    return `${inputs.join(" ")} from the state ${this.nameOf(Math.floor(transition / this.width))}`;
  }
}
