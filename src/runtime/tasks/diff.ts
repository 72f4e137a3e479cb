// The differences of two models, from the request to the result.
import { type DiffModelsInput, diffModels as operation } from "../../catalogue/testing/diff.js";
import { diffAutomata, type Findings } from "../../conformance/diff/index.js";
import { reachableStates, requireDeterministic, requireOutputs } from "../../conformance/specification.js";
import { loadAutomaton } from "../../formats/index.js";
import { drawingWithDifferences } from "../../formats/svg/differences.js";
import { drawingAsDot } from "../../formats/svg/dot.js";
import type { Budget } from "../../logic/budget.js";
import type { Automaton } from "../../model/automata/automaton.js";
import { withoutOpenRows } from "../../model/automata/completion.js";
import { areCubes } from "../../model/automata/cubes.js";
import { withInitialState } from "../../model/automata/initial-state.js";
import { asObserved, isAcceptor, showingAcceptance } from "../../model/automata/observation.js";
import type { DrawingFormat, ModelDiff } from "../../model/conformance/diff.js";
import { badInput, quote } from "../../model/errors.js";
import { reading, withCompletion, withObservedStates } from "../testing/specification.js";

type Models = [left: Automaton, right: Automaton];

function loadModel(input: DiffModelsInput, side: "left" | "right", warnings: string[]): Automaton {
  const field = `input.${side}`;
  const loaded = reading(field, () => loadAutomaton(input[side], field));
  warnings.push(...loaded.warnings.map((warning) => `In the ${side} model: ${warning}`));
  const started = withInitialState(loaded.automaton, warnings, `${side} model`, `--${side}-initial`);
  const model = withObservedStates(withCompletion(withoutOpenRows(started), input), input);
  requireDeterministic(model, field);
  const reached = new Set(reachableStates(model));
  const unreached = model.states.filter((_, state) => !reached.has(state));
  if (unreached.length > 0) {
    const which = `${unreached.length}, such as ${quote(unreached[0])}`;
    warnings.push(`Unreachable states of the ${side} model were not compared: ${which}.`);
  }
  if (model.outputs.length > 0 && model.acceptingStates.length > 0)
    warnings.push(`The ${side} model has outputs, so which states accept was not compared.`);
  return model;
}

function requireOneWidth([left, right]: Models): void {
  if (!left.dontCareInputs && !right.dontCareInputs) return;
  if (left.inputs.length > 0 && areCubes([...left.inputs, ...right.inputs])) return;
  const [field, wide] = left.dontCareInputs ? ["input.right", left] : ["input.left", right];
  throw badInput(`the inputs must have ${wide.inputs[0].length} bits, as those of the other model do`, { field });
}

/** Either both models have outputs in their states, or neither has. */
function comparable(models: Models, warnings: string[]): Models {
  requireOneWidth(models);
  const hasDfa = models.some(isAcceptor);
  // Beside a DFA, an automaton without outputs is a DFA too, though it may accept nothing.
  const shown = models.map((model) => (hasDfa && model.outputs.length === 0 ? showingAcceptance(model) : model));
  const [left, right] = shown;
  if (right.outputs.length === 0) requireOutputs(left, "input.left");
  if (!left.stateOutputs === !right.stateOutputs) return [left, right];
  warnings.push(
    "Only one of the models gives its states outputs, so what they show before any input was not compared.",
  );
  return shown.map((model) => ({ ...asObserved(model), stateOutputs: undefined })) as Models;
}

async function draw(model: Automaton, findings: Findings, format: DrawingFormat): Promise<string> {
  if (format === "DOT") return drawingAsDot(drawingWithDifferences(model, findings));
  const { writeSvg } = await import("../../formats/svg/index.js");
  return writeSvg(model, () => drawingWithDifferences(model, findings));
}

export async function diffModels(input: DiffModelsInput, { budget }: { budget: Budget }): Promise<ModelDiff> {
  const { fields } = operation.input;
  const most = fields.maxDifferences.read(input.maxDifferences, "input.maxDifferences");
  const format = fields.drawing.read(input.drawing, "input.drawing");
  const warnings: string[] = [];
  const given: Models = [loadModel(input, "left", warnings), loadModel(input, "right", warnings)];
  const findings = diffAutomata(...comparable(given, warnings), most, budget);
  const { counterpartOf: _, ...result } = findings;
  if (!result.equivalent && given.some((model) => model.dontCareOutputs))
    warnings.push("A - in an output was compared as it is written; judge lets it stand for either bit.");
  const drawing = format ? await draw(given[0], findings, format) : null;
  return { ...result, drawing, warnings: [...warnings, ...result.warnings] };
}
