// Chooses how to make a complete suite for one specification, and keeps what serves for any number of extra states.
import type { Budget } from "../../logic/budget.js";
import { unlikeInputs } from "../../model/automata/alike-inputs.js";
import type { ClassicMethod } from "../../model/conformance/shapes.js";
import type { WordList } from "../../model/conformance/word-list.js";
import { limitExceeded } from "../../model/errors.js";
import { MAX_PROVED_EXTRA_STATES } from "../../model/proofs/completeness.js";
import { Random } from "../../model/random.js";
import type { Specification } from "../specification.js";
import { coverStates, UNDEFINED } from "../table.js";
import { adaptiveIdentifiers } from "./adaptive-identifiers.js";
import { classicSuite } from "./classic.js";
import { convergentSuite } from "./convergence/index.js";
import { countUses } from "./convergence/setting.js";
import type { CompleteTests, Draft, TestMaker } from "./draft.js";
import { type Identifiers, identifiersFromFamilies, identifiersFromWords } from "./identifiers.js";
import { MAX_PAIRED_STATES, Pairs } from "./pairs.js";
import type { SizeLimit } from "./size-limit.js";
import { stateCountingSuite } from "./state-counting.js";

const AVERSIONS = { toMerging: 8, toLength: 1 };

export interface Choices {
  readonly method: "AUTO" | ClassicMethod;
  readonly resetCost: number;
  readonly seed: number;
}

export class CompleteSuites implements TestMaker {
  readonly inseparable: readonly string[] | undefined;
  private readonly pairs: Pairs | undefined;
  private readonly isPlain: boolean;
  private found: Identifiers | undefined;

  constructor(
    private readonly specification: Specification,
    private readonly choices: Choices,
    private readonly budget: Budget,
  ) {
    const { machine, table } = specification;
    // In a complete machine without don't cares, minimisation has already separated all states.
    this.isPlain = !table.dontCareOutputs && !table.targets.includes(UNDEFINED);
    const isSmall = table.states.length <= MAX_PAIRED_STATES;
    if (!this.isPlain && !isSmall) {
      const size = `at most ${MAX_PAIRED_STATES} states, and this has ${table.states.length}`;
      throw limitExceeded(`a machine with gaps or don't cares gets a complete suite with ${size}; try the method TOUR`);
    }
    const needsPairs = !this.isPlain || (choices.method === "AUTO" && isSmall);
    this.pairs = needsPairs ? new Pairs(table, unlikeInputs(machine), budget) : undefined;
    this.inseparable = this.isPlain ? undefined : this.pairs?.inseparable()?.map((state) => table.states[state]);
  }

  get warnings(): string[] {
    if (this.choices.method !== "AUTO" || this.pairs) return [];
    return [`Above ${MAX_PAIRED_STATES} states, AUTO gives the suite of HSI, which is several times larger.`];
  }

  complete(extraStates: number, limit: SizeLimit): CompleteTests {
    const { tests, argument } = this.draft(extraStates, limit);
    limit.require(tests.stepCount);
    return extraStates > MAX_PROVED_EXTRA_STATES ? { tests } : { tests, argument };
  }

  private draft(extraStates: number, limit: SizeLimit): Draft {
    const { pairs, budget, choices } = this;
    const { table } = this.specification;
    if (pairs && this.inseparable)
      return stateCountingSuite(pairs, this.identifiers().ofState, extraStates, limit, budget);
    if (choices.method !== "AUTO" || !pairs || extraStates > MAX_PROVED_EXTRA_STATES) {
      const method = choices.method === "AUTO" ? "HSI" : choices.method;
      return classicSuite(table, this.identifiers(), { method, extraStates }, limit, budget);
    }
    // Each of these words needs a step of its own.
    limit.require(countUses(table, coverStates(table), extraStates).reduce((sum, count) => sum + count));
    return convergentSuite(pairs, { ...choices, extraStates }, limit, budget);
  }

  identifyingTargets(limit: SizeLimit): WordList {
    const request = { method: "HSI", extraStates: 0 } as const;
    return classicSuite(this.specification.table, this.identifiers(), request, limit, this.budget).tests;
  }

  private identifiers(): Identifiers {
    const { pairs, budget } = this;
    const { table, separatingWords } = this.specification;
    this.found ??=
      this.isPlain || !pairs
        ? identifiersFromWords(table, separatingWords, budget)
        : identifiersFromFamilies(adaptiveIdentifiers(pairs, AVERSIONS, new Random(this.choices.seed), budget));
    return this.found;
  }
}
