// One page of the responses to a word. This runs in a worker.

import { type IndexedResponse, ResponseWalk } from "../../conformance/responses.js";
import { loadAutomaton } from "../../formats/index.js";
import type { Budget } from "../../logic/budget.js";
import {
  type Automaton,
  canonicalAutomaton,
  createAutomaton,
  forEachTransition,
} from "../../model/automata/automaton.js";
import { isBitString } from "../../model/automata/cubes.js";
import { overBitStrings } from "../../model/automata/dont-care-inputs.js";
import { possibleStates } from "../../model/automata/named-states.js";
import { asObserved } from "../../model/automata/observation.js";
import {
  DEFAULT_RESPONSES,
  MAX_RESPONSES,
  type Paging,
  type ResponsePage,
  type ResponsesInput,
} from "../../model/conformance/shapes.js";
import { badInput, quote } from "../../model/errors.js";
import { NameTable } from "../../model/names.js";
import { wholeNumber } from "../../model/numbers.js";

export interface ResponsesTask extends Paging {
  input: ResponsesInput;
  word: string[];
}

/** A cursor holds the ranks of a response's outputs, after a mark that keeps it from being empty. */
function cursorOf(outputs: readonly number[]): string {
  return Buffer.from(["r", ...outputs].join()).toString("base64url");
}

function resume(walk: ResponseWalk, cursor: string): boolean {
  const outputs = Buffer.from(cursor, "base64url").toString().split(",").slice(1).map(Number);
  if (cursorOf(outputs) === cursor && walk.startAt(outputs)) return walk.advance();
  throw badInput("this is not the cursor of a response to this word", { field: "after" });
}

/** With one more input, the last, which leaves each state where it is and draws its output. */
function withLook(machine: Automaton, stateOutputs: readonly number[]): Automaton {
  const transitions = stateOutputs.flatMap((output, state) => [state, machine.inputs.length, output, state]);
  forEachTransition(machine, (...transition) => transitions.push(...transition));
  return createAutomaton({ ...machine, inputs: [...machine.inputs, ""] }, transitions);
}

function walkOf(given: Automaton, fromStates: number[], word: string[], budget: Budget): ResponseWalk {
  const machine = given.dontCareInputs
    ? overBitStrings(
        given,
        [...new Set(word)].filter((name) => isBitString(name, given.inputs[0].length)),
      )
    : given;
  const inputs = new NameTable(machine.inputs);
  const indices = word.map((name, position) => {
    const index = inputs.find(name);
    if (index !== undefined) return index;
    throw badInput(`the automaton has no input ${quote(name)}`, { field: `word[${position}]` });
  });
  if (!machine.stateOutputs) return new ResponseWalk(machine, fromStates, indices, budget);
  return new ResponseWalk(
    withLook(machine, machine.stateOutputs),
    fromStates,
    [machine.inputs.length, ...indices],
    budget,
  );
}

export function responses({ input, word, first, after }: ResponsesTask, { budget }: { budget: Budget }): ResponsePage {
  const size = wholeNumber(first ?? DEFAULT_RESPONSES, 0, MAX_RESPONSES, "first");
  const { automaton, warnings } = loadAutomaton(input.automaton, "input.automaton");
  const machine = canonicalAutomaton(asObserved(automaton), { keepOutputs: true });
  const walk = walkOf(machine, possibleStates(machine, input.fromStates, "input.fromStates"), word, budget);
  const named = (states: number[]): string[] => states.map((state) => machine.states[state]);
  const stuck = named(walk.stuckStates());
  if (stuck.length > 0) {
    warnings.push(`Start states from which no run reads the whole word: ${stuck.length}, such as ${quote(stuck[0])}.`);
  }

  const page: IndexedResponse[] = [];
  let hasNextPage = typeof after === "string" ? resume(walk, after) : walk.start();
  for (; hasNextPage && page.length < size; hasNextPage = walk.advance()) page.push(walk.current());
  const last = page.at(-1);
  return {
    nodes: page.map(({ outputs, initialStates, finalStates }) => ({
      ...(machine.stateOutputs ? { initialOutput: outputs[0], outputs: outputs.slice(1) } : { outputs }),
      initialStates: named(initialStates),
      finalStates: named(finalStates),
    })),
    pageInfo: { hasNextPage, endCursor: last ? cursorOf(last.ranks) : (after ?? null) },
    warnings,
  };
}
