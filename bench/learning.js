// The cost (steps + resets) of learning a simulated Mealy machine, beside the best setting of AALpy and of FSMlib for
// each model. "First right" is the cost until a hypothesis first equals the model, as the median of the seeds.
// "Proved" is the whole cost of learning with a guarantee for one extra state, and without random tests.
//   node bench/learning.js FOLDER [--aalpy CHECKOUT] [--python python3] [--fsmlib PROGRAM]
//                                 [--models REGEX] [--seeds 5] [--seconds 120]
// AALpy's Python needs pydot. FSMlib is a library. Its PROGRAM takes `S|H|SPY FILE.fsm first-right|proved BUDGET`, runs
// that learner without equivalence queries, and prints `COST right` or `COST wrong`. For `first-right` it allows any
// number of extra states, and stops at the first tentative model that is right. For `proved` it allows one. Once the
// cost is over BUDGET, which may be `Infinity`, it may give up as `wrong`. `--seconds` limits each run of a peer.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { learnSystem, readAutomaton } from "certomata";
import { distance, minimal, tableOf } from "../test/support/mutation.js";
import { aalpy, cheapest, fsmlib, fsmText, median } from "./support/learning-peers.js";
import { mean, rounded } from "./support/measure.js";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    aalpy: { type: "string" },
    python: { type: "string", default: "python3" },
    fsmlib: { type: "string" },
    models: { type: "string", default: "." },
    seeds: { type: "string", default: "5" },
    seconds: { type: "string", default: "120" },
  },
});
const [folder] = positionals;
if (!folder || ![flags.seeds, flags.seconds].every((value) => /^[1-9]\d*$/.test(value))) {
  console.error("usage: node bench/learning.js FOLDER [--aalpy CHECKOUT] [--python PROGRAM] [--fsmlib PROGRAM]");
  console.error("                              [--models REGEX] [--seeds COUNT] [--seconds COUNT]");
  process.exit(2);
}
const seeds = Array.from({ length: Number(flags.seeds) }, (_, at) => at + 1);
const peers = Object.entries({
  ...(flags.aalpy && { AALpy: aalpy(flags.python, flags.aalpy, seeds) }),
  ...(flags.fsmlib && { FSMlib: fsmlib(flags.fsmlib) }),
});
const scratch = mkdtempSync(join(tmpdir(), "certomata-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
const FSM = join(scratch, "model.fsm");

/** One whole run of ours. The simulated system takes next to no time, so the seconds are our own. */
async function runOurs({ inputs, table }, settings) {
  let [state, cost, firstRight] = [table.initial, 0, Infinity];
  const system = {
    reset() {
      cost++;
      state = table.initial;
    },
    step(input) {
      cost++;
      const { output, to } = table.rows[state][inputs.indexOf(input)];
      state = to;
      return output;
    },
  };
  const isRight = (automaton) =>
    automaton.states.length >= table.rows.length && distance(table, tableOf({ ...automaton, inputs })) === Infinity;
  const onHypothesis = (automaton) => {
    if (firstRight === Infinity && isRight(automaton)) firstRight = cost;
  };
  const started = performance.now();
  const { automaton, certificate } = await learnSystem({ inputs, ...settings }, system, { onHypothesis });
  const seconds = (performance.now() - started) / 1000;
  if (!certificate?.proves.includes("COMPLETENESS")) throw new Error("the learned model is not proved complete");
  return { cost, firstRight, right: isRight(automaton), seconds };
}

function peerCell({ cost, name, unfinished }) {
  const notes = [...unfinished].map(([learner, reason]) => `${learner} ${reason}`);
  if (cost < Infinity) return [`${cost} (${name})`, ...notes].join(", ");
  return notes.join(", ") || "wrong";
}

/** Our cost beside the peers' on the model in FSM. There is a ratio only if we and some peer got the model right. */
function compare(goal, cost) {
  const results = peers.map(([name, peer]) => [name, cheapest(peer, FSM, goal, Number(flags.seconds))]);
  const best = Math.min(...results.map(([, result]) => result.cost));
  return {
    ours: cost < Infinity ? cost : "wrong",
    ...Object.fromEntries(results.map(([name, result]) => [name, peerCell(result)])),
    ...(Math.max(cost, best) < Infinity && { ratio: cost / best }),
  };
}

function printComparison(title, rows) {
  console.log(title);
  console.table(rows.map((row) => (row.ratio ? { ...row, ratio: rounded(row.ratio) } : row)));
  const ratios = rows.flatMap(({ ratio }) => ratio ?? []);
  if (ratios.length === 0) return;
  const [typical, worst] = [Math.exp(mean(ratios.map(Math.log))), Math.max(...ratios)].map(rounded);
  const compared = `${ratios.length} of ${rows.length} models`;
  console.log(`Our cost over the better peer's, on ${compared}: geometric mean ${typical}, at most ${worst}\n`);
}

const [firstRight, proved, byDefault] = [[], [], []];
const models = readdirSync(folder).filter((name) => name.endsWith(".dot") && new RegExp(flags.models).test(name));
for (const model of models.sort()) {
  const description = await readAutomaton({ text: readFileSync(join(folder, model)) });
  if (!description.deterministic || !description.complete || description.outputs.length === 0) continue;
  console.error(model);
  const machine = { inputs: description.inputs, table: minimal(tableOf(description)) };
  writeFileSync(FSM, fsmText(machine.table));
  const runs = [];
  for (const seed of seeds) runs.push(await runOurs(machine, { seed }));
  const typical = (figure) => median(runs.map((run) => run[figure]));
  const proof = await runOurs(machine, { seed: seeds[0], extraStates: 1, randomSteps: 0 });

  const row = { model, states: machine.table.rows.length };
  firstRight.push({ ...row, ...compare("first-right", typical("firstRight")) });
  proved.push({ ...row, ...compare("proved", proof.right ? proof.cost : Infinity) });
  const right = `${runs.filter((run) => run.right).length} of ${runs.length}`;
  byDefault.push({ ...row, cost: typical("cost"), right, seconds: rounded(typical("seconds")) });
}
if (byDefault.length === 0) throw new Error(`${folder} has no matching DOT file of a complete deterministic machine`);
printComparison("First right", firstRight);
printComparison("Proved for one extra state", proved);
console.log("Our default, as the median of the seeds");
console.table(byDefault);
