// Makes the machine a Moore machine: each state shows a sequence of actions, and every transition into it has that one.
// As for a transition, a state has a variable for each action, and one for each sequence that the scenarios name.
import { eventOf, freshSequence } from "../../model/machines/fsm.js";
import type { MachineFormula } from "./machine-formula.js";

export class MooreOutputs {
  private readonly sequences: readonly (readonly number[])[];
  private readonly positions: Map<string, number>;
  private readonly firstShows: number;
  private readonly firstAction: number;

  constructor(private readonly machine: MachineFormula) {
    const { cnf, states, stateList, task } = machine;
    const initial = task.moore?.initialActions;
    const named = [
      ...(initial ? [initial] : []),
      ...task.vocabulary.events.flatMap((_, event) => machine.sequencesOf(event)),
    ];
    this.sequences = [...new Map(named.map((actions) => [`${actions}`, actions])).values()];
    this.positions = new Map(this.sequences.map((actions, at) => [`${actions}`, at]));
    this.firstShows = cnf.newVariables(states * this.sequences.length);
    this.firstAction = cnf.newVariables(states * task.vocabulary.actions.length);
    for (const state of stateList) {
      machine.sequencesFixActions(
        this.sequences,
        (actions) => this.shows(state, actions),
        (action) => this.action(state, action),
      );
      if (initial) cnf.add(-machine.colour(0, state), this.shows(state, initial));
      for (const from of stateList)
        for (let letter = 0; letter < task.letters; letter++) this.edgeShowsTarget(from, letter, state);
    }
  }

  decode(model: ArrayLike<number>, state: number): readonly number[] {
    const { task } = this.machine;
    const present = [...task.vocabulary.actions.keys()].filter((action) => model[this.action(state, action)]);
    return this.sequences.find((actions) => model[this.shows(state, actions)]) ?? freshSequence(task, present);
  }

  private shows(state: number, actions: readonly number[]): number {
    return this.firstShows + state * this.sequences.length + (this.positions.get(`${actions}`) ?? 0);
  }

  private action(state: number, action: number): number {
    return this.firstAction + state * this.machine.task.vocabulary.actions.length + action;
  }

  private edgeShowsTarget(from: number, letter: number, to: number): void {
    const { machine } = this;
    const { vocabulary } = machine.task;
    const edge = machine.edge(from, letter, to);
    const equate = (one: number, other: number): void => {
      machine.cnf.add(-edge, -one, other);
      machine.cnf.add(-edge, one, -other);
    };
    for (const action of vocabulary.actions.keys())
      equate(machine.action(from, letter, action), this.action(to, action));
    for (const actions of machine.sequencesOf(eventOf(vocabulary, letter)))
      equate(machine.emits(from, letter, actions), this.shows(to, actions));
  }
}
