// Shortest reset words of random automata, beside synchrowords when a built copy is given. Two inputs stand beside
// table 1 and the fit of Kisielewicz, Kowalski and Szykuła, "Computing the shortest reset words of synchronizing
// automata".
// Usage: node bench/reset.js [--peer FOLDER] [--threads 2] [--certify WITNESS] [--memory-limit MB] [--first-seed 1]
//                            [STATES:COUNT[:INPUTS]]...
import { parseArgs } from "node:util";
import { resetWord } from "certomata";
import { mean, randomTable, rounded, withPeakMemory } from "./support/measure.js";
import { runSynchrowords } from "./support/synchrowords.js";

/** Means on an i7-2600. */
const PUBLISHED_SECONDS = { 50: 0.005, 100: 0.021, 150: 0.13, 200: 1.09, 250: 8.24, 300: 55.74, 350: 388 };
const PAPER = [
  "50:500",
  "100:500",
  "150:100",
  "200:30",
  "250:10",
  "300:5",
  "350:2",
  ...[3, 4, 6, 10].map((inputs) => `100:30:${inputs}`),
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    peer: { type: "string" },
    threads: { type: "string", default: "2" },
    "memory-limit": { type: "string", default: "4096" },
    "first-seed": { type: "string", default: "1" },
    certify: { type: "string", default: "WITNESS" },
  },
});
const options = {
  threads: Number(values.threads),
  certify: values.certify,
  timeLimitSeconds: 3600,
  memoryLimitMb: Number(values["memory-limit"]),
};

const rows = {};
await resetWord({ automaton: { text: randomTable(100, 2, 0) } }, options);
for (const size of positionals.length > 0 ? positionals : PAPER) {
  const [states, count, inputs = 2] = size.split(":").map(Number);
  const tables = Array.from({ length: count }, (_, index) =>
    randomTable(states, inputs, index + Number(values["first-seed"])),
  );
  const all = [];
  const { peakMb } = await withPeakMemory(async () => {
    for (const text of tables) all.push(await resetWord({ automaton: { text } }, options));
  });
  const results = all.filter(({ status }) => status === "OPTIMAL");
  if (all.some(({ limit }) => limit)) throw new Error("a limit was reached");
  const seconds = mean(results.map(({ statistics }) => statistics.solveSeconds));
  const row = {
    automata: results.length,
    "mean length": rounded(mean(results.map(({ word }) => word.length))),
    "2.5 √(n − 5)": inputs === 2 ? rounded(2.5 * Math.sqrt(states - 5)) : "-",
    "published s": (inputs === 2 && PUBLISHED_SECONDS[states]) || "-",
    "solve s": rounded(seconds),
    "check s": rounded(mean(results.map(({ statistics }) => statistics.checkSeconds))),
    "peak MB": peakMb,
  };
  rows[`${states} states, ${inputs} inputs`] = row;
  if (!values.peer) continue;

  const answers = runSynchrowords(values.peer, "exact_reduce", { threads: options.threads }, tables);
  for (const [index, { length }] of answers.entries()) {
    if (length !== all[index].word?.length) throw new Error(`the lengths differ on automaton ${index + 1}`);
  }
  const peerSeconds = mean(answers.filter(({ length }) => length).map((answer) => answer.seconds));
  Object.assign(row, {
    "synchrowords s": rounded(peerSeconds),
    ratio: rounded((seconds + row["check s"]) / peerSeconds),
  });
}
console.table(rows);
