// What is wrong with a specification, in the user's lines and names.
import { observationsOf } from "../../encodings/identification/observations.js";
import { taskOf } from "../../encodings/identification/task.js";
import type { FormulaLine } from "../../formats/ltl/reader.js";
import type { NamedScenario } from "../../formats/scenarios/reader.js";
import { Budget } from "../../logic/budget.js";
import { counted } from "../../model/counted.js";
import { badInput, type CertomataError, quote } from "../../model/errors.js";
import type { FsmInstance } from "../../model/instances.js";
import { findCounterexample } from "../../model/ltl/model-check.js";
import { Tableau } from "../../model/ltl/tableau.js";
import type { Contradiction, ScenarioTree, TreeEdge } from "../../model/machines/scenario-tree.js";
import type { ClashingDemands, Obstacle } from "../findings.js";

const MAX_SHOWN_INPUTS = 12;

export interface Sources {
  readonly positives: readonly NamedScenario[];
  readonly negatives: readonly NamedScenario[];
  readonly formulas: readonly FormulaLine[];
}

function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

export function contradictionOf(
  { scenarios, step }: Contradiction,
  written: readonly NamedScenario[],
  mayBeNoise: boolean,
): CertomataError {
  const advice = mayBeNoise ? "; --max-errors (maxErrors in the API) allows for wrong steps" : "";
  const [first, second] = scenarios.map((scenario) => written[scenario]);
  const { event, place } = second.steps[step];
  if (second.line !== undefined) {
    const [there, here] = [first, second].map(({ steps }) => `[${steps[step].actions.join(", ")}]`);
    const remark = first.initialActions ? "; only a deterministic plant can be identified" : advice;
    return badInput(
      `step ${step + 1}, ${quote(event)}, has the actions ${here} here, but ${there} in ${first.title}${remark}`,
      place,
    );
  }
  const [one, other] = [first, second].map(({ title, steps }) => {
    const [output] = steps[step].actions;
    return `${output === undefined ? "no output" : quote(output)} in ${title}`;
  });
  const inputs = second.steps
    .slice(Math.max(0, step + 1 - MAX_SHOWN_INPUTS), step + 1)
    .map(({ event }) => quote(event));
  const same = `the same inputs, ${step >= MAX_SHOWN_INPUTS ? "ending in " : ""}${inputs.join(" ")},`;
  return badInput(
    `two traces contradict each other: ${same} give at step ${step + 1} ${one}, but ${other}${advice}`,
    place,
  );
}

/** Few scenarios that together take every edge on the way to the node. */
function scenariosUpTo(node: number, tree: ScenarioTree, { scenarios }: FsmInstance): number[] {
  const levels: TreeEdge[][] = [];
  for (let child = node, parent = node - 1; child > 0; parent--) {
    const edges = tree[parent].filter(({ to }) => to === child);
    if (edges.length === 0) continue;
    levels.push(edges);
    child = parent;
  }
  const chosen: number[] = [];
  for (const [height, edges] of levels.entries()) {
    for (const { letter, scenario } of edges) {
      const takes = (other: number): boolean => scenarios[other][levels.length - 1 - height].letters.includes(letter);
      if (!chosen.some(takes)) chosen.push(scenario);
    }
  }
  return chosen.sort((one, other) => one - other);
}

function describeClash(clash: ClashingDemands, instance: FsmInstance, tree: ScenarioTree, sources: Sources): string {
  const parts = [
    ...scenariosUpTo(clash.node, tree, instance).map((at) => sources.positives[at].title),
    ...clash.negativeScenarios.map((at) => sources.negatives[at].title.replace("the ", "the negative ")),
    ...clash.formulas.map(
      (at) => `the formula at line ${sources.formulas[at].line}, ${quote(sources.formulas[at].text)}`,
    ),
  ];
  const machine = clash.needsStrategy ? "complete machine" : "machine";
  return [
    `No ${machine} of any size meets ${parts.length > 1 ? "all of these: " : ""}${parts.join("; ")}.`,
    ...(clash.needsStrategy ? ["It cannot foresee its events, and they can always come so that it fails."] : []),
    ...(clash.isSmallest ? [] : ["Fewer of them may clash too."]),
  ].join(" ");
}

function whyTooManyErrors(instance: FsmInstance, maxErrors: number): string {
  const unavoidable = observationsOf(taskOf(instance, new Budget())).noise?.unavoidable ?? 0;
  if (unavoidable > maxErrors)
    return `The traces that contradict each other alone make ${counted(unavoidable, "error")}.`;
  return `Every machine with at most ${counted(maxErrors, "error")} has more states than the maximum of ${instance.maximum}.`;
}

export function whyNoMachine(
  obstacle: Obstacle | undefined,
  instance: FsmInstance,
  tree: ScenarioTree,
  sources: Sources,
): string {
  if (instance.maxErrors !== undefined) return whyTooManyErrors(instance, instance.maxErrors);
  if (typeof obstacle === "object" && "node" in obstacle) return describeClash(obstacle, instance, tree, sources);
  const budget = new Budget();
  for (const [at, formula] of instance.formulas.entries()) {
    const steps = findCounterexample(tree, new Tableau(formula, instance.vocabulary, budget), budget)?.steps;
    if (!steps) continue;
    const { title } = sources.positives[(steps[steps.length - 1] as TreeEdge).scenario];
    const { line, text } = sources.formulas[at];
    return `${capitalised(title)} violates, by its step ${steps.length}, the formula at line ${line}: ${quote(text)}.`;
  }
  return `No machine up to the maximum of ${instance.maximum} states meets the scenarios and formulas.`;
}
