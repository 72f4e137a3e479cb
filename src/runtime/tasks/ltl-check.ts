// Model checking on its own: a given machine against formulas.

import type { LtlCheckInput } from "../../catalogue/testing/model-check.js";
import { decodeText, loadAutomaton } from "../../formats/index.js";
import { readFormulas } from "../../formats/ltl/reader.js";
import { machineFromAutomaton, machineFromFsm, type NamedMachine } from "../../formats/scenarios/fsm-reader.js";
import { nameEdge } from "../../formats/scenarios/fsm-writer.js";
import { Lexicon } from "../../formats/scenarios/vocabulary.js";
import { type Budget, LimitReached } from "../../logic/budget.js";
import { withListedInputs } from "../../model/automata/dont-care-inputs.js";
import { withInitialState } from "../../model/automata/initial-state.js";
import { badInput, CertomataError, quote } from "../../model/errors.js";
import { shortestBadPrefix } from "../../model/ltl/bad-prefix.js";
import { isViolatedBy } from "../../model/ltl/evaluate.js";
import { atomsOf, type Formula } from "../../model/ltl/formula.js";
import { type Counterexample, findCounterexample } from "../../model/ltl/model-check.js";
import type { FormulaVerdict, LtlCheck } from "../../model/ltl/shapes.js";
import { type Limits, Tableau } from "../../model/ltl/tableau.js";
import { type Edge, type Fsm, letterHas } from "../../model/machines/fsm.js";
import { NameTable } from "../../model/names.js";

const MAX_EFFORT = 200_000;

function loadMachine({ machine, automaton }: LtlCheckInput): { named: NamedMachine; warnings: string[] } {
  if (machine && !automaton) return { named: machineFromFsm(machine, "input.machine"), warnings: [] };
  if (machine || !automaton) throw badInput("give exactly one of machine, automaton", { field: "input" });
  const { automaton: given, warnings } = loadAutomaton(automaton, "input.automaton");
  const loaded = withInitialState(withListedInputs(given, { field: "input.automaton" }), warnings);
  if (loaded.initialStates.length !== 1)
    throw badInput("the machine must have exactly one initial state", { field: "input.automaton" });
  return { named: machineFromAutomaton(loaded, "input.automaton"), warnings };
}

function indexMachine(
  { initialStates, transitions }: NamedMachine,
  lexicon: Lexicon,
): { states: string[]; fsm: Edge[][] } {
  const states = new NameTable([...initialStates, ...transitions.flatMap(({ from, to }) => [from, to])]);
  const fsm = states.names.map((): Edge[] => []);
  const { vocabulary } = lexicon;
  for (const { from, to, step, trueVariables } of transitions) {
    const { letters, actions } = lexicon.step(step);
    const fits = (letter: number): boolean =>
      !trueVariables ||
      vocabulary.variables.every(
        (name, at) => trueVariables.includes(name) === letterHas(vocabulary, letter, "variable", at),
      );
    for (const letter of letters.filter(fits)) fsm[states.add(from)].push({ letter, actions, to: states.add(to) });
  }
  return { states: states.names, fsm };
}

/** Formulas speak of infinite runs, so a transition after which every run ends is left out. */
function withoutDeadEnds(fsm: Fsm): Fsm {
  const sources = fsm.map((): number[] => []);
  for (const [from, edges] of fsm.entries()) for (const { to } of edges) sources[to].push(from);
  const exits = fsm.map((edges) => edges.length);
  const dead = [...fsm.keys()].filter((state) => exits[state] === 0);
  for (const state of dead) for (const source of sources[state]) if (--exits[source] === 0) dead.push(source);
  return fsm.map((edges) => edges.filter(({ to }) => exits[to] > 0));
}

function strangeNames(named: NamedMachine, formulas: readonly Formula<string>[]): string[] {
  const steps = named.transitions.map(({ step }) => step);
  const used = {
    event: new Set(steps.map(({ event }) => event)),
    action: new Set(steps.flatMap(({ actions }) => actions)),
    variable: new Set([...named.variables, ...steps.flatMap(({ guard }) => atomsOf(guard, "variable"))]),
  };
  return (["event", "action", "variable"] as const).flatMap((kind) => {
    const names = new Set(formulas.flatMap((formula) => atomsOf(formula, kind)));
    return [...names]
      .filter((name) => !used[kind].has(name))
      .map((name) => `The machine has no ${kind} ${quote(name)}.`);
  });
}

/** The automaton of a formula can be far larger than that of its violations, so the search has a bounded effort. */
function shortened(
  found: Counterexample,
  search: (limits: Limits) => Edge[] | undefined,
  budget: Budget,
): Counterexample & { isUnsure?: boolean } {
  let effort = 0;
  const check = (): void => {
    budget.check();
    if (++effort > MAX_EFFORT) throw new LimitReached("TIME");
  };
  try {
    const steps = search({ check });
    return steps ? { steps, loop: null } : found;
  } catch (error) {
    if (effort <= MAX_EFFORT) throw error;
    return { ...found, isUnsure: true };
  }
}

/** A finite run goes on by the first transitions. */
function looping(fsm: Fsm, found: Counterexample): Counterexample {
  if (found.loop !== null) return found;
  const steps = [...found.steps];
  const starts = new Map<number, number>();
  let state = steps[steps.length - 1].to;
  for (; !starts.has(state); state = fsm[state][0].to) starts.set(state, steps.push(fsm[state][0]) - 1);
  return { steps, loop: starts.get(state) ?? 0 };
}

export function checkLtl(input: LtlCheckInput, { budget }: { budget: Budget }): LtlCheck {
  const { named, warnings } = loadMachine(input);
  const written = readFormulas(decodeText(input.ltl), "input.ltl");
  if (written.length === 0) throw badInput("there is no formula", { field: "input.ltl" });
  const all = written.map(({ formula }) => formula);
  const lexicon = new Lexicon(
    named.transitions.map(({ step }) => step),
    all,
    { variables: named.variables },
  );
  const { vocabulary } = lexicon;
  const { states, fsm: given } = indexMachine(named, lexicon);
  const fsm = withoutDeadEnds(given);
  if (fsm[0].length === 0)
    throw badInput(`no infinite run begins in the initial state ${quote(states[0])}, so every formula would hold`);
  const deadEnd = given.findIndex((edges) => edges.length === 0);
  if (deadEnd >= 0) warnings.push(`Runs that end, as they do in the state ${quote(states[deadEnd])}, are not checked.`);

  const formulas = written.map(({ formula: source, text, line }): FormulaVerdict => {
    const formula = lexicon.formula(source);
    const any = findCounterexample(fsm, new Tableau(formula, vocabulary, budget), budget);
    const found = any && shortened(any, (limits) => shortestBadPrefix(fsm, formula, vocabulary, limits), budget);
    if (found?.isUnsure)
      warnings.push(`The formula at line ${line} is so large that a shorter counterexample may have been missed.`);
    if (found && !isViolatedBy(formula, looping(fsm, found), vocabulary))
      throw new CertomataError("INTERNAL_SERVER_ERROR", "a counterexample did not pass its check");
    const steps = found?.steps.map((edge, at) => ({
      from: states[found.steps[at - 1]?.to ?? 0],
      ...nameEdge(vocabulary, edge),
      to: states[edge.to],
    }));
    return { formula: text, line, holds: !found, counterexample: steps ?? null, loopStart: found?.loop ?? null };
  });
  return {
    holds: formulas.every(({ holds }) => holds),
    formulas,
    warnings: [...warnings, ...strangeNames(named, all)],
  };
}
