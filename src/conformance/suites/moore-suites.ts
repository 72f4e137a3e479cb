// Complete suites for a machine whose states have outputs. They never rely on the output before any input, which a
// tester may not see. Where that is cheap, they are complete for any system with so many states. Else they are complete
// for the systems in which what is shown is part of the state, as it is in the model.
import type { Budget } from "../../logic/budget.js";
import type { Automaton } from "../../model/automata/automaton.js";
import { type SystemKind, withUnseenStart } from "../../model/automata/unseen-start.js";
import type { WordList } from "../../model/conformance/word-list.js";
import { specificationFrom } from "../specification.js";
import { type Choices, CompleteSuites } from "./complete-suites.js";
import type { CompleteTests, TestMaker } from "./draft.js";
import { ifItFits, type SizeLimit } from "./size-limit.js";

/**
 * Where two states differ only in what they show, a suite for any system grows exponentially. It is worth that only
 * while it stays small.
 */
const MAX_STEPS_FOR_LOOKALIKES = 500;

/** The suites for one kind of system. */
class SuitesFor {
  readonly suites: CompleteSuites;
  /** The extra states that it takes to allow for as many states as the specification has. */
  readonly missingStates: number;
  private readonly classes: readonly number[];

  constructor(
    private readonly systems: SystemKind,
    { given, stateCount, choices, budget }: Subject,
  ) {
    const { automaton, addedStates } = withUnseenStart(given, systems);
    const specification = specificationFrom(automaton, budget);
    this.suites = new CompleteSuites(specification, choices, budget);
    this.missingStates = stateCount + addedStates - specification.machine.states.length;
    this.classes = specification.classes;
  }

  complete(extraStates: number, limit: SizeLimit): CompleteTests {
    const { tests, argument } = this.suites.complete(extraStates + this.missingStates, limit);
    return { tests, argument: argument && { ...argument, unseenStartClasses: this.classes }, systems: this.systems };
  }
}

interface Subject {
  readonly given: Automaton;
  /** Once it is minimised. */
  readonly stateCount: number;
  readonly choices: Choices;
  readonly budget: Budget;
}

export class MooreSuites implements TestMaker {
  private readonly mealy: SuitesFor;
  private readonly hasLookalikes: boolean;
  private made: SuitesFor | undefined;

  constructor(private readonly subject: Subject) {
    this.mealy = new SuitesFor("mealy", subject);
    this.hasLookalikes = this.mealy.missingStates > 0 || this.mealy.suites.inseparable !== undefined;
  }

  get inseparable(): readonly string[] | undefined {
    return this.hasLookalikes ? this.moore.suites.inseparable : undefined;
  }

  get warnings(): string[] {
    return this.mealy.suites.warnings;
  }

  complete(extraStates: number, limit: SizeLimit): CompleteTests {
    const worthwhile = this.hasLookalikes ? limit.atMost(MAX_STEPS_FOR_LOOKALIKES) : limit;
    const forAny = ifItFits(() => this.mealy.complete(extraStates, worthwhile));
    return forAny?.argument ? forAny : this.moore.complete(extraStates, limit);
  }

  identifyingTargets(limit: SizeLimit): WordList {
    return this.moore.suites.identifyingTargets(limit);
  }

  private get moore(): SuitesFor {
    this.made ??= new SuitesFor("moore", this.subject);
    return this.made;
  }
}
