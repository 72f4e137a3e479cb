// KISS2 has only bit strings and plain words. Other names get codes, and comments say which code is which name.
import { type Automaton, forEachTransition, mayLookAlike, NO_OUTPUT } from "../../model/automata/automaton.js";
import { numberedNames } from "../../model/names.js";
import { joinLines } from "../common/text.js";
import { namesInTransitions } from "../common/usage.js";
import { ANY_STATE } from "./syntax.js";

type Names = readonly (string | null)[];

const BITS = /^[01]+$/;
const CUBE = /^[01-]+$/;

function bitCodes(names: Names, bits: RegExp): string[] {
  const own = names
    .filter((name) => name !== null)
    .filter((name) => bits.test(name) && name.length === names[0]?.length);
  if (own.length === names.length) return own;
  const width = (names.length - 1).toString(2).length;
  return names.map((_, index) => index.toString(2).padStart(width, "0"));
}

function nameComments(what: string, names: Names, codes: readonly string[], allInRows: boolean): string[] {
  if (allInRows && names.every((name, index) => name === codes[index])) return [];
  return names.map((name, index) => `# name ${what} ${codes[index]} ${JSON.stringify(name)}`);
}

/** Rows that overlap and agree would be read as one, and the codes of names have no don't cares. */
export function obstacleInKiss2(automaton: Automaton): string | undefined {
  const { offsets, targets, emissions, dontCareOutputs } = automaton;
  if (!dontCareOutputs) return undefined;
  if (emissions.includes(NO_OUTPUT)) return "both don't cares in outputs and transitions without an output";
  for (let cell = 0; cell + 1 < offsets.length; cell++) {
    const start = offsets[cell];
    const end = offsets[cell + 1];
    if (end - start < 2 || targets.subarray(start, end).some((target) => target !== targets[start])) continue;
    const outputs = emissions.subarray(start, end);
    const agree = outputs.every((one) => outputs.every((other) => mayLookAlike(automaton, one, other)));
    if (agree) return "a choice between outputs that overlap";
  }
  return undefined;
}

export function writeKiss2(automaton: Automaton): string {
  const { states, inputs, initialStates, emissions } = automaton;
  const someSilent = automaton.outputs.length > 0 && emissions.includes(NO_OUTPUT);
  const outputs: Names = someSilent ? [...automaton.outputs, null] : automaton.outputs;
  const plain = states.every((name) => /^[!-~]+$/.test(name) && !name.includes("#") && !ANY_STATE.test(name));
  const stateCodes = plain ? states : numberedNames(states.length, "s");
  const inputCodes = bitCodes(inputs, automaton.dontCareInputs ? CUBE : BITS);
  const outputCodes = bitCodes(outputs, automaton.dontCareOutputs ? CUBE : BITS);
  const rows: string[] = [];
  forEachTransition(automaton, (from, input, output, to) => {
    const outputCode = outputCodes[output === NO_OUTPUT ? outputs.length - 1 : output] ?? "";
    rows.push(`${inputCodes[input]} ${stateCodes[from]} ${stateCodes[to]} ${outputCode}`.trimEnd());
  });
  const used = namesInTransitions(automaton);
  return joinLines([
    `.i ${inputCodes[0]?.length ?? 0}`,
    `.o ${outputCodes[0]?.length ?? 0}`,
    `.p ${rows.length}`,
    `.s ${states.length}`,
    ...(initialStates.length === 1 ? [`.r ${stateCodes[initialStates[0]]}`] : []),
    ...nameComments("state", states, stateCodes, used.allStates),
    ...nameComments("input", inputs, inputCodes, used.allInputs),
    ...nameComments("output", outputs, outputCodes, true),
    ...(automaton.stateOutputs ?? []).flatMap((output, state) =>
      output === NO_OUTPUT ? [] : `# state ${stateCodes[state]} shows ${JSON.stringify(automaton.outputs[output])}`,
    ),
    ...rows,
    ".e",
  ]);
}
