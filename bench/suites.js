// The cost (steps + resets) and the time of complete suites, beside FSMlib's S and SPYH methods and hybrid-ads.
//   node bench/suites.js FOLDER --fsmlib PROGRAM --hybrid-ads PROGRAM [--extra-states 0,1] [--seconds 300]
// FSMlib is a library. Its PROGRAM takes `S|SPYH FILE.fsm EXTRA-STATES`, and prints each test as a line of input
// numbers. Our time includes the proof and its check, in a warm worker. A peer's is that of its process.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { readAutomaton, streamSuite } from "certomata";
import { minimal, tableOf } from "../test/support/mutation.js";
import { mean, rounded } from "./support/measure.js";

const text = (value) => ({ type: "string", ...(value && { default: value }) });
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { fsmlib: text(), "hybrid-ads": text(), "extra-states": text("0,1"), seconds: text("300") },
});
const [folder] = positionals;
if (!folder || !flags.fsmlib || !flags["hybrid-ads"]) {
  console.error("usage: node bench/suites.js FOLDER --fsmlib PROGRAM --hybrid-ads PROGRAM");
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), "certomata-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
const [FSM, DOT] = ["model.fsm", "model.dot"].map((name) => join(scratch, name));

/** The peers need a minimal machine, and numbers for names. */
function writeForPeers({ rows }) {
  const outputs = [...new Set(rows.flat().map(({ output }) => output))];
  const numberOf = ({ output }) => outputs.indexOf(output);
  const table = (entry) => rows.map((row, state) => [state, ...row.map(entry)].join("\t"));
  const head = ["2 1", `${rows.length} ${rows[0].length} ${outputs.length}`, rows.length];
  writeFileSync(FSM, [...head, ...table(numberOf), ...table(({ to }) => to), ""].join("\n"));
  const edges = rows.flatMap((row, state) =>
    row.map((cell, input) => `s${state} -> s${cell.to} [label="${input} / ${numberOf(cell)}"];`),
  );
  writeFileSync(DOT, ["digraph g {", ...edges, "}", ""].join("\n"));
}

/** Tests that begin another are not counted. */
function runPeer(program, ...args) {
  const started = performance.now();
  const options = { encoding: "utf8", maxBuffer: 2 ** 29, timeout: 1000 * Number(flags.seconds) };
  const { stdout, stderr, status, error } = spawnSync(program, args.map(String), options);
  const seconds = (performance.now() - started) / 1000;
  if (error?.code === "ETIMEDOUT") return { cost: Infinity, seconds };
  if (status !== 0) throw error ?? new Error(`${program} failed: ${stderr}`);
  const tests = stdout.split("\n").flatMap((line) => (line.trim() ? `${line.trim()} ` : []));
  const kept = tests.sort().filter((test, at) => !tests[at + 1]?.startsWith(test));
  return { cost: kept.reduce((sum, test) => sum + test.split(" ").length, 0), seconds };
}

async function runOurs(input) {
  const started = performance.now();
  const { stepCount, testCount, certificate } = await streamSuite(input);
  if (!certificate) throw new Error("the suite is not proved complete");
  return { cost: stepCount + testCount, seconds: (performance.now() - started) / 1000 };
}

const [rows, ratios] = [[], []];
for (const model of readdirSync(folder).sort()) {
  const specification = { text: readFileSync(join(folder, model)) };
  const description = await readAutomaton(specification);
  if (!description.deterministic || !description.complete) continue;
  const table = minimal(tableOf(description));
  writeForPeers(table);
  for (const extraStates of flags["extra-states"].split(",").map(Number)) {
    const ours = await runOurs({ specification, extraStates });
    const peers = {
      S: runPeer(flags.fsmlib, "S", FSM, extraStates),
      SPYH: runPeer(flags.fsmlib, "SPYH", FSM, extraStates),
      "hybrid-ads": runPeer(flags["hybrid-ads"], "-m", "fixed", "-k", extraStates + 1, "-x", 1, "-f", DOT),
    };
    ratios.push(ours.cost / Math.min(...Object.values(peers).map(({ cost }) => cost)));
    const shown = Object.entries({ ours, ...peers }).map(([name, run]) => [
      name,
      `${run.cost}, ${rounded(run.seconds)} s`,
    ]);
    rows.push({
      model,
      states: table.rows.length,
      extraStates,
      ...Object.fromEntries(shown),
      ratio: rounded(ratios.at(-1)),
    });
  }
}
console.table(rows);
const [typical, worst] = [Math.exp(mean(ratios.map(Math.log))), Math.max(...ratios)].map(rounded);
console.log(`Our cost over the best peer's, in ${ratios.length} suites: geometric mean ${typical}, at most ${worst}`);
