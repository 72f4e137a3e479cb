import * as certomata from "certomata";

const automaton = { definition: { transitions: [{ from: "p", input: "a", to: "p" }] } } as const;
const sample = { accepted: [["a"]], rejected: [[]] } as const;

export async function byStatus(): Promise<string> {
  const result = await certomata.resetWord({ automaton, fromStates: ["p"] as const });
  // @ts-expect-error: there may be no word
  result.word.length;
  if (result.status === "OPTIMAL") return `${result.word.length + result.value} ${result.certificate.proves}`;
  if (result.status === "INFEASIBLE") return result.reason.trim();
  const { status, machine } = await certomata.identifyFsm({ scenarios: "" });
  return status === "FEASIBLE" ? machine.dot : result.kind;
}

export async function readonlyArguments(words: readonly (readonly string[])[]): Promise<void> {
  await certomata.minimalDfa({ sample: { accepted: words } });
  await certomata.checkCertificate("", { decomposeDfa: { sample } });
  await certomata.responses({ automaton }, words[0]);
  await certomata.learnDfa({ alphabet: words[0], findCounterexample: () => words[1] });
  await certomata.judge({ specification: automaton, traces: { tests: [{ steps: [{ input: "a" }] }] } } as const);
}

export async function mistakes(): Promise<void> {
  // @ts-expect-error: a text is not an input
  await certomata.resetWord("digraph {}");
  // @ts-expect-error: the sample is missing
  await certomata.minimalDfa({ maxStates: 3 });
  // @ts-expect-error: there is no such notion
  await certomata.resetWord({ automaton, notion: "D4" });
  // @ts-expect-error: that field is another problem's
  await certomata.homingSequence({ automaton, notion: "D1" });
}

export async function exhaustive(plain: certomata.WordResult, dfa: certomata.DfaResult): Promise<number | null> {
  let result = await certomata.resetWord({ automaton });
  if (result.limit) result = plain;
  // @ts-expect-error: that is another problem's result
  if (result.limit) result = dfa;
  const { value, kind } = result;
  switch (result.status) {
    case "OPTIMAL":
    case "FEASIBLE":
      return result.word.length + kind.length;
    case "INFEASIBLE":
    case "UNKNOWN":
      return result.word ?? value;
    default:
      return result satisfies never;
  }
}

export async function automataOfResults(): Promise<void> {
  const { machine } = await certomata.identifyFsm({ scenarios: "" });
  const { dfas } = await certomata.minimalDfa({ sample });
  for (const each of [machine ?? dfas[0], await certomata.readAutomaton(dfas[0])]) {
    await certomata.writeAutomaton(each, "DOT");
    await certomata.resetWord({ automaton: each });
    await certomata.judge({ specification: each, implementation: { definition: each } });
    await certomata.checkCertificate("", { testSuite: { specification: each } });
  }
}
