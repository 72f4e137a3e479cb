// Results, for a person to read.

import type { AnyInput } from "../../catalogue/index.js";
import type { Definition } from "../../catalogue/parts/definition.js";
import type { ResultType } from "../../catalogue/parts/witnesses.js";
import { counted } from "../../model/counted.js";
import type {
  AnyResult,
  Certificate,
  Claim,
  DecisionNode,
  DecisionTreeResult,
  Decomposition,
  DecompositionResult,
  DfaResult,
  WordResult,
} from "../../model/results.js";
import type { AutomatonDescription } from "../../model/shapes.js";
import { alignColumns, showName } from "../io/terminal.js";
import { describeAttribution } from "./attribution.js";
import { machineLines } from "./machines.js";

const CLAIMS: Record<Claim, string> = {
  WITNESS: "the witness",
  OPTIMALITY: "its optimality",
  INFEASIBILITY: "that there is no witness",
  COMPLETENESS: "that the suite is complete",
};

export function describeClaims({ proves, lowerBound }: Omit<Certificate, "document">, bound?: number | null): string {
  const within = proves.includes("INFEASIBILITY") && typeof bound === "number" ? ` up to the maximum of ${bound}` : "";
  const proved = Object.entries(CLAIMS).flatMap(([claim, words]) => (proves.includes(claim as Claim) ? words : []));
  return [...proved, ...(lowerBound ? [`the lower bound of ${lowerBound}`] : [])].join(" and ") + within;
}

function dfaTable({ states, inputs, initialStates, acceptingStates, transitions }: AutomatonDescription): string[] {
  const rows = new Map(states.map((state) => [state, [] as string[]]));
  for (const { from, to } of transitions) rows.get(from)?.push(showName(to));
  const marks = (state: string): string =>
    `${initialStates.includes(state) ? ">" : " "}${acceptingStates.includes(state) ? "*" : " "}`;
  const body = [...rows].map(([state, targets]) => [`${marks(state)} ${showName(state)}`, "|", ...targets]);
  return [...alignColumns([["", "|", ...inputs.map(showName)], ...body]), "(> initial, * accepting)"];
}

function showStates(states: string[]): string {
  return states.map(showName).join(" ");
}

function showWord(word: string[]): string {
  return word.map(showName).join(" ") || "(the empty word)";
}

/** One result of a batch, on one line. */
export function describeEntry({ status, word, finalStates, reason, lowerBound }: WordResult): string {
  if (!word || !finalStates) return `${status}: ${reason ?? `no word has a length below ${lowerBound}`}`;
  const bound = status === "FEASIBLE" ? ` (at least ${lowerBound})` : "";
  return `${status}, length ${word.length}${bound}, ends in ${showStates(finalStates)}: ${showWord(word)}`;
}

function decompositionTables({ dfas, entropy }: Decomposition): string[] {
  const title = `sizes ${dfas.map(({ states }) => states.length).join(" + ")}, entropy ${entropy.toFixed(3)}`;
  return [title, ...dfas.flatMap((dfa, at) => [`DFA ${at + 1}`, ...dfaTable(dfa)].map((line) => `  ${line}`))];
}

/** One line for each node that applies an input. A leaf is shown where it is reached. */
function treeLines(nodes: DecisionNode[]): string[] {
  const numbers = new Map(nodes.filter(({ state }) => state === null).map((node, at) => [node, at + 1]));
  const outcome = (node: DecisionNode): string =>
    node.state === null ? `step ${numbers.get(node)}` : `state ${showName(node.state)}`;
  const lines = Array.from(numbers, ([{ input, branches }, number]) => {
    const answers = branches.map(
      ({ output, node }) => `${output === null ? "no output" : showName(output)} -> ${outcome(nodes[node])}`,
    );
    return `step ${number}: ${input === null ? "read the state's output" : `apply ${showName(input)}`}; ${answers.join(", ")}`;
  });
  return lines.length > 0 ? lines : [outcome(nodes[0])];
}

function dfaTables({ dfas }: DfaResult): string[] {
  return dfas.flatMap((dfa, at) => [...(dfas.length > 1 ? [`DFA ${at + 1} of ${dfas.length}`] : []), ...dfaTable(dfa)]);
}

function mislabelledLines({ mislabelled }: DfaResult): string[] {
  if (!mislabelled) return [];
  const errors = mislabelled.reduce((sum, { count }) => sum + count, 0);
  const lines = mislabelled.map(
    ({ word, givenAsAccepted, count }) =>
      `  ${showWord(word)}: given as ${givenAsAccepted ? "accepted" : "rejected"}${count > 1 ? `, ${count} times` : ""}`,
  );
  return [`It has ${counted(errors, "error")}${errors > 0 ? ":" : "."}`, ...lines];
}

/** How one type of result shows its witness. Each gets only results of its own type. */
interface Presenter {
  lines(result: AnyResult): string[];
  facts?(result: AnyResult): string[][];
}

const PRESENTERS: Record<ResultType, Presenter> = {
  WordResult: {
    lines: ({ word }: WordResult) => (word ? [showWord(word)] : []),
    facts: ({ finalStates }: WordResult) => (finalStates ? [["ends in", showStates(finalStates)]] : []),
  },
  DecisionTreeResult: { lines: ({ nodes }: DecisionTreeResult) => (nodes ? treeLines(nodes) : []) },
  DfaResult: { lines: (result: DfaResult) => [...dfaTables(result), ...mislabelledLines(result)] },
  DecompositionResult: {
    lines: ({ decompositions }: DecompositionResult) => decompositions.flatMap(decompositionTables),
  },
  FsmResult: { lines: machineLines },
};

function maximumOf({ input: { fields } }: Definition, input: AnyInput): number | undefined {
  const name = Object.keys(fields).find((candidate) => fields[candidate].isMaximum);
  return name && input[name] !== undefined ? Number(input[name]) : undefined;
}

function headline({ status, value, lowerBound, limit }: AnyResult, definition: Definition, input: AnyInput): string {
  const { sought, witness } = definition;
  const maximum = maximumOf(definition, input);
  const countsStates = witness.measure === "states";
  const size = (amount: number | null): string => (countsStates ? counted(amount ?? 0, "state") : `length ${amount}`);
  const bound =
    lowerBound > 0 ? `; none has ${countsStates ? "fewer states than" : "a length below"} ${lowerBound}` : "";
  const isFrontier = definition.asksForFrontier?.(input);
  return {
    OPTIMAL: isFrontier ? "The Pareto frontier" : `${countsStates ? "Smallest" : "Shortest"} ${sought}: ${size(value)}`,
    FEASIBLE: isFrontier
      ? `Best ${sought}s found, which may not be the Pareto frontier${bound}`
      : `Best ${sought} found: ${size(value)}${bound}`,
    INFEASIBLE: `There is no ${sought}${maximum === undefined ? "" : ` up to ${size(maximum)}`}`,
    UNKNOWN: `No ${sought} was found${limit ? " within the limits" : ""}${bound}`,
  }[status];
}

export function describeResult(result: AnyResult, definition: Definition, input: AnyInput): string[] {
  const { status, reason, statistics, certificate } = result;
  const presenter = PRESENTERS[definition.witness.resultType];
  const claims = certificate && describeClaims(certificate, maximumOf(definition, input));
  const facts = [
    ["status", status],
    ...(reason ? [["reason", reason]] : []),
    ...(presenter.facts?.(result) ?? []),
    ["solved by", describeAttribution(result)],
    ...(statistics.encoding ? [["encoding", statistics.encoding]] : []),
    ["certificate", certificate ? `proves ${claims}; checked in ${statistics.checkSeconds.toFixed(3)} s` : "none"],
  ];
  const witness = presenter.lines(result).map((line) => `  ${line}`);
  return [headline(result, definition, input), ...witness, "", ...alignColumns(facts)];
}
