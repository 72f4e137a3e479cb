// Smallest separators of parity words, from the default settings, beside the sizes that Dell'Erba, Li and Schewe
// publish in "DFAMiner: Mining Minimal Separating DFAs from Labelled Samples". They list every word, and stop at 6
// colours and length 16.
// Usage: node bench/parity.js [--seconds 600] [COLOURS:LENGTH]...
import { parseArgs } from "node:util";
import { generate, separatingDfa } from "certomata";
import { rounded } from "./support/measure.js";

const PUBLISHED_STATES = { 2: 3, 3: 3, 4: 5, 5: 5, 6: 9 };
const CASES = ["2:3", "3:5", "4:7", "5:11", "6:16"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "600" } },
});

const rows = {};
for (const name of positionals.length > 0 ? positionals : CASES) {
  const [colours, length] = name.split(":").map(Number);
  const { text } = await generate({ kind: "PARITY", colours, length, threeValued: true });
  const { value, lowerBound, certificate, statistics } = await separatingDfa(
    { automaton: { text } },
    { timeLimitSeconds: Number(values.seconds) },
  );
  rows[`${colours} colours, length ${length}`] = {
    "3DFA states": JSON.parse(text).states.length,
    states: value,
    published: PUBLISHED_STATES[colours] ?? "-",
    "lower bound": lowerBound,
    proved: certificate?.proves.includes("OPTIMALITY") ?? false,
    "solve s": rounded(statistics.solveSeconds),
    "check s": rounded(statistics.checkSeconds),
  };
}
console.table(rows);
