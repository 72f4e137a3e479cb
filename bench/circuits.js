// Reset words and homing sequences of circuits, with their proofs, from the default settings. The baseline is SAT on
// the same machines.
//   node bench/circuits.js FOLDER [SECONDS]
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { homingSequence, resetWord } from "certomata";
import { rounded } from "./support/measure.js";

const [folder, seconds = "20"] = process.argv.slice(2);
const files = readdirSync(folder).filter((file) => file.endsWith(".kiss2"));
const rows = [];
for (const [problem, solve] of Object.entries({ resetWord, homingSequence })) {
  for (const method of ["AUTO", "SAT"]) {
    const runs = [];
    for (const file of files) {
      const automaton = { text: readFileSync(join(folder, file)) };
      const started = performance.now();
      const { certificate } = await solve({ automaton }, { method, timeLimitSeconds: Number(seconds) });
      const isProved = certificate?.proves.some((claim) => claim !== "WITNESS");
      runs.push({ file, isProved, seconds: (performance.now() - started) / 1000 });
    }
    const slowest = runs.reduce((one, other) => (other.seconds > one.seconds ? other : one));
    rows.push({
      problem,
      method,
      proved: `${runs.filter(({ isProved }) => isProved).length} of ${files.length}`,
      "total s": rounded(runs.reduce((total, run) => total + run.seconds, 0)),
      slowest: `${slowest.file}, ${rounded(slowest.seconds)} s`,
    });
  }
}
console.table(rows);
