// Results with and without an annotation mix, as in the first release. Never change it to make it compile.
import * as certomata from "certomata";

export async function best(input: certomata.ResetWordInput): Promise<number> {
  let best = await certomata.resetWord(input);
  const batch: certomata.WordResult[] = await certomata.resetWords(input);
  for (const result of batch) if (result.lowerBound > best.lowerBound) best = result;
  return [best].push(...batch);
}

export async function others(automaton: certomata.AutomatonInput, teacher: certomata.Teacher): Promise<void> {
  const tree = await certomata.adaptiveHomingSequence({ automaton });
  const dfa = await certomata.minimalDfa({ sample: {} });
  const parts = await certomata.decomposeDfa({ sample: {} });
  const fsm = await certomata.identifyFsm({ scenarios: "" });
  const learned = await certomata.learnDfa(teacher);
  [tree].push(tree as certomata.DecisionTreeResult);
  [dfa].push(dfa as certomata.DfaResult, learned as certomata.LearningResult);
  [parts].push(parts as certomata.DecompositionResult);
  [fsm].push(fsm as certomata.FsmResult);
  [learned].push(learned as certomata.LearningResult);
}
