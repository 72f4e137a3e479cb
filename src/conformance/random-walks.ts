// Long random tests, for the faults that a complete suite misses since they need many more states, as counters do.
// Inputs that are drawn evenly rarely repeat one of many ten times before another undoes it. So a walk goes to some
// state, and then draws from only a few inputs at a time. That is swarm testing (Groce, Zhang, Eide, Chen and Regehr).
import { type Automaton, cellOf, inputsAt } from "../model/automata/automaton.js";
import type { Word } from "../model/instances.js";
import type { Random } from "../model/random.js";
import { findRoute } from "./runner/routes.js";
import { reachableStates } from "./specification.js";

/** A burst keeps to one choice of inputs. The shortest get past a limit of ten. */
const SHORTEST_BURST = 16;
const LONGEST_BURST = 2048;
/** The chance that a burst is twice as long, again and again. Below a half, the short ones get most of the steps. */
const DOUBLING = 0.4;
/** The share of the bursts that have only one input. */
const SINGLE = 0.5;
/** The chance that a walk goes on after a burst. */
const GOING_ON = 0.5;
/** Enough to see that a system stays closed. */
const STEPS_IN_SINK = 2;

/** Deals all its items in a random order, again and again, so that none has to wait long for its turn. */
class Deck {
  private left: number[] = [];

  constructor(
    private readonly items: readonly number[],
    private readonly random: Random,
  ) {}

  deal(): number {
    if (this.left.length === 0) this.left = [...this.items];
    return this.left.splice(this.random.below(this.left.length), 1)[0];
  }
}

class Walker {
  private readonly states: Deck;
  private readonly inputs: Deck;
  /** For each state, whether it is never left, and is not the start. */
  private readonly isTrap: readonly boolean[];
  private word: number[] = [];
  private state = 0;

  constructor(
    private readonly machine: Automaton,
    private readonly random: Random,
  ) {
    this.states = new Deck(reachableStates(machine), random);
    this.inputs = new Deck([...machine.inputs.keys()], random);
    this.isTrap = machine.states.map(
      (_, state) =>
        !machine.initialStates.includes(state) && this.row(machine.targets, state).every((target) => target === state),
    );
  }

  walk(): Word {
    const goal = this.states.deal();
    const route = findRoute(this.machine, this.machine.initialStates, (state) => state === goal) ?? [];
    this.word = route.map(({ input }) => input);
    this.state = goal;
    const isSink = this.isTrap[goal] && new Set(this.row(this.machine.emissions, goal)).size <= 1;
    if (!isSink) while (this.burst() && this.random.fraction() < GOING_ON) {}
    // The bursts have kept out of traps, but the way into one may be what a counter changes.
    for (let left = isSink ? STEPS_IN_SINK : 1; left > 0; left--) this.takeOneOf(inputsAt(this.machine, this.state));
    return this.word;
  }

  /** The targets or the outputs of a state's transitions. */
  private row(values: Int32Array, state: number): Int32Array {
    const { machine } = this;
    return values.subarray(machine.offsets[cellOf(machine, state, 0)], machine.offsets[cellOf(machine, state + 1, 0)]);
  }

  /** False where it could not go on. */
  private burst(): boolean {
    const { machine, random } = this;
    // Each order of magnitude is as likely.
    const others = random.fraction() < SINGLE ? 0 : Math.floor((2 * machine.inputs.length) ** random.fraction());
    const swarm = [this.inputs.deal(), ...Array.from({ length: others }, () => random.below(machine.inputs.length))];
    let length = SHORTEST_BURST;
    while (length < LONGEST_BURST && random.fraction() < DOUBLING) length *= 2;
    const isUsable = (input: number): boolean =>
      this.targetsOn(input).some((to) => to === this.state || !this.isTrap[to]);
    for (; length > 0; length--) {
      const hasMoved =
        this.takeOneOf(swarm.filter(isUsable)) || this.takeOneOf(inputsAt(machine, this.state).filter(isUsable));
      if (!hasMoved) return false;
    }
    return true;
  }

  private targetsOn(input: number): Int32Array {
    const { offsets, targets } = this.machine;
    const cell = cellOf(this.machine, this.state, input);
    return targets.subarray(offsets[cell], offsets[cell + 1]);
  }

  private takeOneOf(inputs: readonly number[]): boolean {
    if (inputs.length === 0) return false;
    const input = inputs[this.random.below(inputs.length)];
    const targets = this.targetsOn(input);
    this.word.push(input);
    this.state = targets[this.random.below(targets.length)];
    return true;
  }
}

/** The walks up to so many steps in all. The last may be cut short. */
export function* firstSteps(walks: Iterable<Word>, steps: number): Generator<Word> {
  if (steps === 0) return;
  let left = steps;
  for (const walk of walks) {
    yield walk.slice(0, left);
    left -= walk.length;
    if (left <= 0) return;
  }
}

/**
 * Words from the initial state that the machine defines, without end; none if it has no transition there. Where it has
 * a choice, a walk follows one at random.
 */
export function* randomWalks(machine: Automaton, random: Random): Generator<Word, undefined> {
  if (machine.initialStates.every((state) => inputsAt(machine, state).length === 0)) return;
  const walker = new Walker(machine, random);
  for (;;) yield walker.walk();
}
