// What can be generated. A new kind is one more entry, and so is a new parameter.
import type { Automaton } from "../../model/automata/automaton.js";
import { cernyAutomaton, poissonNfa, randomDfa, randomMealy, uniformNfa } from "../../model/automata/generators.js";
import { type Series, SLOW_SERIES, slowAutomaton } from "../../model/automata/slow-series.js";
import { badInput } from "../../model/errors.js";
import type { AutomatonFormat, SampleFormat } from "../../model/formats.js";
import { orderSample, paritySample, plantedSample, taskSample } from "../../model/samples/generators.js";
import { parityAutomaton } from "../../model/samples/parity.js";
import type { Sample } from "../../model/samples/sample.js";
import { withMarkedStates } from "../../model/samples/three-valued.js";
import { type Choice, chosen, sentence } from "./choices.js";

/** The most automata in one answer. */
export const MAX_GENERATED = 10_000;

export const PARAMETERS = {
  states: { description: "the number of states", whole: true, least: 1, byDefault: undefined },
  inputs: { description: "the number of inputs", whole: true, least: 1, byDefault: 2 },
  outputs: { description: "the number of outputs", whole: true, least: 1, byDefault: 2 },
  degree: { description: "the most transitions of a state and input", whole: true, least: 1, byDefault: 1 },
  lambda: {
    description: "the mean number of targets of a state and input",
    whole: false,
    least: 0,
    byDefault: undefined,
  },
  words: {
    description: "the number of words; for tasks and orders, of each label",
    whole: true,
    least: 0,
    byDefault: undefined,
  },
  length: {
    description: "the greatest length of a word; for parity, the length of all",
    whole: true,
    least: 0,
    byDefault: undefined,
  },
  tasks: { description: "the number of tasks, each with two symbols", whole: true, least: 1, byDefault: 2 },
  colours: { description: "the number of colours", whole: true, least: 1, byDefault: undefined },
  seed: { description: "the seed of all random choices", whole: true, least: -(2 ** 31), byDefault: 0 },
};

export type Parameter = keyof typeof PARAMETERS;
/** A kind reads only the parameters that it lists. */
export type Values = Record<Parameter, number>;

export type Generator = {
  readonly description: string;
  readonly parameters: readonly Parameter[];
  /** What takes its place with `threeValued`. */
  readonly threeValued?: Generator;
} & (
  | { readonly makes: "automaton"; readonly formats: readonly AutomatonFormat[]; create(values: Values): Automaton }
  | { readonly makes: "sample"; readonly formats: readonly SampleFormat[]; create(values: Values): Sample }
);

/** The first of each list is the default. */
const WORD_FORMATS = ["ABBADINGO", "JSON", "CSV"] as const;
const NFA_FORMATS = ["JSON", "DOT", "KISS2", "CSV"] as const;
const DFA_FORMATS = ["TABLE", ...NFA_FORMATS] as const;

function automata(
  description: string,
  parameters: Parameter[],
  create: (values: Values) => Automaton,
  formats: readonly AutomatonFormat[] = NFA_FORMATS,
): Generator {
  return { makes: "automaton", description, parameters, formats, create };
}

function mealyMachines(description: string, observable: boolean): Generator {
  return automata(description, ["states", "inputs", "outputs", "degree", "seed"], (values) =>
    randomMealy({ ...values, observable }),
  );
}

function samples(
  description: string,
  parameters: Parameter[],
  make: (values: Values & { maxLength: number }) => Sample,
): Generator {
  const create = (values: Values): Sample => make({ ...values, maxLength: values.length });
  return { makes: "sample", description, parameters, formats: WORD_FORMATS, create };
}

function slow(name: string, series: Series): Generator {
  const [b, c] = series.length;
  const description = `the slowly synchronizing ${name}, whose shortest reset word has n² - ${b}n + ${c} inputs${series.onlyOdd ? "; n is odd" : ""}`;
  return automata(description, ["states"], ({ states }) => slowAutomaton(series, states), DFA_FORMATS);
}

export const GENERATORS = {
  DFA: automata("a uniformly random complete DFA", ["states", "inputs", "seed"], randomDfa, DFA_FORMATS),
  UNIFORM_NFA: automata("a random NFA whose numbers of targets are uniform", ["states", "inputs", "seed"], uniformNfa),
  POISSON_NFA: automata(
    "a random NFA whose numbers of targets are Poisson",
    ["states", "inputs", "lambda", "seed"],
    poissonNfa,
  ),
  MEALY: mealyMachines("a random complete observable Mealy machine, deterministic with degree 1", true),
  NON_OBSERVABLE_MEALY: mealyMachines("a random complete Mealy machine whose choices may give equal outputs", false),
  CERNY: automata(
    "the Černý automaton, whose shortest reset word has (states - 1)² inputs",
    ["states"],
    ({ states }) => cernyAutomaton(states),
    DFA_FORMATS,
  ),
  SERIES_W: slow("W, after Wielandt", SLOW_SERIES.W),
  SERIES_D_PRIME: slow("D′", SLOW_SERIES.D_PRIME),
  SERIES_D_DOUBLE_PRIME: slow("D″", SLOW_SERIES.D_DOUBLE_PRIME),
  SERIES_E: slow("E", SLOW_SERIES.E),
  SERIES_F: slow("F", SLOW_SERIES.F),
  SERIES_B: slow("B", SLOW_SERIES.B),
  SERIES_G: slow("G", SLOW_SERIES.G),
  SERIES_H: slow("H", SLOW_SERIES.H),
  PLANTED: samples(
    "a sample of binary words, labelled by a random DFA",
    ["states", "words", "length", "seed"],
    plantedSample,
  ),
  TASKS: samples(
    "a sample whose accepted words do the two steps of each task in order",
    ["tasks", "words", "length", "seed"],
    taskSample,
  ),
  ORDERS: samples(
    "a sample whose accepted words never do the first step of a task after its second",
    ["tasks", "words", "length", "seed"],
    orderSample,
  ),
  PARITY: {
    ...samples(
      "all words of one length whose cycles are all even (accepted) or all odd",
      ["colours", "length"],
      paritySample,
    ),
    threeValued: automata(
      "their minimal three-valued automaton in place of the words, for separating DFAs",
      ["colours", "length"],
      (values) => withMarkedStates(parityAutomaton(values)),
      ["JSON", "DOT"],
    ),
  } as Generator,
};

export type GeneratedKind = keyof typeof GENERATORS;

export const GENERATED_KIND: Choice<GeneratedKind> = {
  name: "GeneratedKind",
  description: "A random model or a known family.",
  values: Object.fromEntries(
    Object.entries(GENERATORS).map(([kind, { description, parameters }]) => [
      kind,
      `${sentence(description)} It takes ${parameters.join(", ")}.`,
    ]),
  ) as Record<GeneratedKind, string>,
};

export const GENERATED_FORMAT: Choice<(typeof DFA_FORMATS | typeof WORD_FORMATS)[number]> = {
  name: "GeneratedFormat",
  description: "An AutomatonFormat or a SampleFormat.",
  values: {
    DOT: "For automata.",
    KISS2: "For automata.",
    TABLE: "For complete DFAs.",
    ABBADINGO: "For samples.",
    JSON: "For automata and samples.",
    CSV: "For automata and samples.",
  },
};

export interface GenerateInput extends Partial<Record<Parameter, number | null>> {
  kind: GeneratedKind;
  format?: AutomatonFormat | SampleFormat | null;
  /** For DFA as TABLE: this many, each from the next seed. */
  count?: number | null;
  /** For PARITY: the minimal three-valued automaton in place of the words. */
  threeValued?: boolean | null;
}

export function generatorFor({ kind, threeValued }: GenerateInput): Generator {
  const generator = GENERATORS[chosen(GENERATED_KIND, kind, "input.kind")];
  if (!threeValued) return generator;
  if (generator.threeValued) return generator.threeValued;
  throw badInput(`${kind} has no three-valued form`, { field: "input.threeValued" });
}

/** Only a TABLE holds several automata, and only a seed makes them differ. */
export function takesCount({ parameters, formats }: Generator): boolean {
  return parameters.includes("seed") && formats[0] === "TABLE";
}
