// GREEDY on random automata: its three pair searches, one thread and two, and synchrowords when a built copy is given.
// The published gain is that of the hybrid search on one thread over the forward search, for the table of pairs alone,
// in Karahoda, Erenay, Kaya, Türker and Yenigün, "Parallelizing Heuristics for Generating Synchronizing Sequences".
// Usage: node bench/greedy.js [--peer FOLDER] [--default-only] STATES:INPUTS:COUNT...
import { parseArgs } from "node:util";
import { resetWord } from "certomata";
import { mean, randomTable, rounded, withPeakMemory } from "./support/measure.js";
import { runSynchrowords } from "./support/synchrowords.js";

const PUBLISHED_BEST_GAIN = { 1000: 8, 2000: 14, 4000: 21 };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { peer: { type: "string" }, "default-only": { type: "boolean" } },
});

async function seconds(tables, pairSearch, threads) {
  const times = [];
  for (const text of tables) {
    const options = { method: "GREEDY", pairSearch, threads, certify: "WITNESS" };
    const { word, statistics } = await resetWord({ automaton: { text } }, options);
    if (!word) throw new Error("no word was found");
    times.push(statistics.solveSeconds);
  }
  return mean(times);
}

/** A crash of the peer fails the run, but the other figures are still shown. */
function besidePeer(tables, ours) {
  try {
    const peer = mean(runSynchrowords(values.peer, "eppstein", {}, tables).map((answer) => answer.seconds));
    return { "synchrowords s": rounded(peer), ratio: rounded(ours / peer) };
  } catch (error) {
    if (!error.status) throw error;
    process.exitCode = 1;
    return { "synchrowords s": `failed with status ${error.status}` };
  }
}

const rows = {};
await seconds([randomTable(2000, 2, 0)], "HYBRID", 2);
for (const [states, inputs, count] of positionals.map((size) => size.split(":").map(Number))) {
  const tables = Array.from({ length: count }, (_, index) => randomTable(states, inputs, index + 1));
  const { value: hybrid, peakMb } = await withPeakMemory(() => seconds(tables, "HYBRID", 2));
  const row = { "hybrid s": rounded(hybrid), "peak MB": peakMb };
  if (!values["default-only"]) {
    row["faster than forward"] = rounded((await seconds(tables, "FORWARD", 2)) / hybrid);
    row["published, at best"] = PUBLISHED_BEST_GAIN[states] ?? "-";
    row["than reverse"] = rounded((await seconds(tables, "REVERSE", 2)) / hybrid);
    row["than one thread"] = rounded((await seconds(tables, "HYBRID", 1)) / hybrid);
  }
  if (values.peer) Object.assign(row, besidePeer(tables, hybrid));
  rows[`${states} states, ${inputs} inputs`] = row;
}
console.table(rows);
