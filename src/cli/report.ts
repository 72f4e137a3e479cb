// Results, for a person to read.
import { counted } from "../model/counted.js";
import type { AutomatonDescription } from "../model/shapes.js";
import type { AnyResult, Claim, DecisionNode, Decomposition, IdentifiedFsm, WordResult } from "../runtime/requests.js";
import { describeAttribution } from "./attribution.js";
import type { ProblemFlags } from "./problems.js";
import { alignColumns, showName } from "./terminal.js";

const CLAIMS: Record<Claim, string> = {
  WITNESS: "the witness",
  OPTIMALITY: "its optimality",
  INFEASIBILITY: "that there is no witness",
};

export function describeClaims(claims: Claim[], bound?: number | null): string {
  const within = claims.includes("INFEASIBILITY") && typeof bound === "number" ? ` up to the maximum of ${bound}` : "";
  const proved = Object.entries(CLAIMS).filter(([claim]) => claims.includes(claim as Claim));
  return proved.map(([, words]) => words).join(" and ") + within;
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

function totalStates({ dfas }: Decomposition): number {
  return dfas.reduce((total, { states }) => total + states.length, 0);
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
    return `step ${number}: apply ${showName(input ?? "")}; ${answers.join(", ")}`;
  });
  return lines.length > 0 ? lines : [outcome(nodes[0])];
}

function machineLines({ automaton }: IdentifiedFsm): string[] {
  return alignColumns(
    automaton.transitions.map(({ from, input, output, to }) => [from, input, `/ ${output}`, `-> ${to}`]),
  );
}

function witnessOf(result: AnyResult): { value: number; lines: string[] } | undefined {
  if ("decompositions" in result) {
    const { decompositions } = result;
    return { value: Math.min(...decompositions.map(totalStates)), lines: decompositions.flatMap(decompositionTables) };
  }
  if ("dfas" in result) {
    const { dfas } = result;
    const lines = dfas.flatMap((dfa, at) => [
      ...(dfas.length > 1 ? [`DFA ${at + 1} of ${dfas.length}`] : []),
      ...dfaTable(dfa),
    ]);
    return dfas[0] && { value: dfas[0].states.length, lines };
  }
  if ("machine" in result)
    return result.machine ? { value: result.machine.states.length, lines: machineLines(result.machine) } : undefined;
  if ("nodes" in result)
    return result.nodes ? { value: result.height ?? 0, lines: treeLines(result.nodes) } : undefined;
  if (!result.word) return undefined;
  return { value: result.word.length, lines: [showWord(result.word)] };
}

/** `name` is what was looked for. */
export function describeResult(result: AnyResult, name: string, flags: ProblemFlags): string[] {
  const maximum = flags.maxLength ?? flags.maxStates;
  const { status, lowerBound, statistics, certificate } = result;
  const isDfa = !("word" in result || "nodes" in result);
  const witness = witnessOf(result);
  const size = (value = 0): string => (isDfa ? counted(value, "state") : `length ${value}`);
  const bound = lowerBound > 0 ? `; none has ${isDfa ? "fewer states than" : "a length below"} ${lowerBound}` : "";
  const headline = {
    OPTIMAL: `${isDfa ? "Smallest" : "Shortest"} ${name}: ${size(witness?.value)}`,
    FEASIBLE: `Best ${name} found: ${size(witness?.value)}${bound}`,
    INFEASIBLE: `There is no ${name}${maximum === undefined ? "" : ` up to ${size(maximum)}`}`,
    UNKNOWN: `No ${name} was found${result.limit ? " within the limits" : ""}${bound}`,
  };
  if (flags.objective === "PARETO") {
    headline.OPTIMAL = "The Pareto frontier";
    headline.FEASIBLE = `Best decompositions found, which may not be the Pareto frontier${bound}`;
  }
  const facts = [
    ["status", status],
    ...(result.reason ? [["reason", result.reason]] : []),
    ...("word" in result && result.finalStates ? [["ends in", showStates(result.finalStates)]] : []),
    ["solved by", describeAttribution(result)],
    [
      "certificate",
      certificate
        ? `proves ${describeClaims(certificate.proves, maximum)}; checked in ${statistics.checkSeconds.toFixed(3)} s`
        : "none",
    ],
  ];
  return [headline[status], ...(witness?.lines.map((line) => `  ${line}`) ?? []), "", ...alignColumns(facts)];
}
