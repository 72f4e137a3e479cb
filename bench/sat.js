// `internal` against CaDiCaL and Z3, on seeded formulas of our encodings of all five problems.
// Usage: node bench/sat.js [--only REGEX] [--no-z3]
// Times are CPU seconds. `internal` records its proof as it solves; CaDiCaL and Z3 write none, and their times include
// reading the formula. Z3 is stopped at a few times `internal`'s time and counts with that, so its mean is a lower bound.
import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { internal } from "#adapters/internal/index.js";
import { z3 } from "#adapters/z3/index.js";
import { checkLrat } from "#src/check/lrat.js";
import { Budget, untilLimit } from "#src/logic/budget.js";
import { writeDimacs } from "#src/logic/dimacs.js";
import { mean, rounded } from "./support/measure.js";
import { BUILDERS } from "./support/sat-formulas.js";

/** Chosen by CaDiCaL's time alone. */
const SHAPES = {
  reset: "90:17:3 100:18:4 120:17:7 90:22:9 150:16:11 90:19:12 130:18:13 100:19:16",
  homing: "30:19:4 40:18:9 50:16:10 36:20:11 44:18:12 50:18:13 60:16:15 36:19:16",
  dfa: "12:150:7:3 10:150:8:4 9:150:9:7 14:300:8:8 12:200:7:9 14:400:9:11 14:200:7:14",
  decomposition: "3:30:1:3:3 4:50:2:3:3 4:50:3:4:4 3:40:2:2:3 3:50:3:4 3:50:11:2:3 3:30:14:2:3",
  identification: "12:20:12:1 14:25:11:4 13:25:13:8 16:30:12:9 16:30:11:11 15:25:10:12 14:20:10:14",
};
const [MIN_SECONDS, MAX_SECONDS] = [0.2, 30];
const Z3_CAP = 3;

const { values: flags } = parseArgs({
  options: { only: { type: "string", default: "" }, "no-z3": { type: "boolean", default: false } },
});
const settings = { budget: new Budget(), seed: 0, prove: true };

async function timed(work) {
  const before = process.cpuUsage();
  const value = await work();
  const { user, system } = process.cpuUsage(before);
  return { value, seconds: (user + system) / 1e6 };
}

function runCadical(cnf) {
  const input = [...writeDimacs(cnf, [])].join("");
  const { status, stdout } = spawnSync("cadical", ["-n"], { input, encoding: "utf8" });
  const seconds = Number(/process time since initialization:\s*([\d.]+)/.exec(stdout)?.[1]);
  if (Number.isNaN(seconds)) throw new Error("cadical did not run. Install it with: apt install cadical");
  return { satisfiable: status === 10, seconds };
}

function isModel(model, { literals }) {
  let holds = false;
  for (const literal of literals) {
    if (literal === 0 && !holds) return false;
    holds = literal !== 0 && (holds || model[Math.abs(literal)] === Number(literal > 0));
  }
  return true;
}

async function runInternal(cnf) {
  const session = internal.openSat(cnf, settings);
  const { value: answer, seconds } = await timed(() => session.solve());
  session.close();
  if (answer.satisfiable && !isModel(answer.model, cnf)) throw new Error("internal gave a false model");
  if (answer.satisfiable) return { satisfiable: true, seconds };
  const proof = await timed(() => answer.refutation(settings.budget));
  const check = await timed(() => checkLrat(cnf, proof.value, settings.budget));
  return { satisfiable: false, seconds: seconds + proof.seconds, check: check.seconds };
}

/** Z3's start, which follows every stop, is left out of its time. */
async function runZ3(cnf, capSeconds) {
  await z3.openSat(BUILDERS.reset(4, 4, 1), settings).solve();
  const session = z3.openSat(cnf, { ...settings, budget: settings.budget.within(capSeconds) });
  const { value: limit, seconds } = await timed(() => untilLimit(() => session.solve()));
  return { seconds, stopped: limit !== undefined };
}

async function measure(name) {
  const [problem, ...numbers] = name.split(":");
  const cnf = BUILDERS[problem](...numbers.map(Number));
  const cadical = runCadical(cnf);
  const ours = await runInternal(cnf);
  if (ours.satisfiable !== cadical.satisfiable) throw new Error(`${name}: internal and CaDiCaL disagree`);
  const other = flags["no-z3"] ? undefined : await runZ3(cnf, Z3_CAP * ours.seconds);
  const cells = [
    `${name.padEnd(32)} ${ours.satisfiable ? "SAT  " : "UNSAT"}`,
    `cadical ${cadical.seconds.toFixed(2)}`,
    `internal ${ours.seconds.toFixed(2)}`,
    other && `z3 ${other.stopped ? ">" : " "}${other.seconds.toFixed(2)}`,
    !ours.satisfiable && `check ${ours.check.toFixed(2)}`,
  ];
  console.log(cells.filter(Boolean).join("   "));
  return { problem, cadical: cadical.seconds, internal: ours.seconds, check: ours.check, z3: other?.seconds };
}

function summary(runs) {
  const qualified = runs.filter(({ cadical }) => cadical >= MIN_SECONDS && cadical <= MAX_SECONDS);
  const ratios = (one, other) => qualified.map((run) => run[one] / run[other]).filter(Number.isFinite);
  const geometric = (values) => (values.length > 0 ? rounded(Math.exp(mean(values.map(Math.log)))) : "-");
  const checks = ratios("check", "internal");
  return {
    qualify: `${qualified.length} of ${runs.length}`,
    "internal / cadical": geometric(ratios("internal", "cadical")),
    "z3 / internal": geometric(ratios("z3", "internal")),
    "check / solve": geometric(checks),
    "worst check / solve": checks.length > 0 ? rounded(Math.max(...checks)) : "-",
  };
}

const names = Object.entries(SHAPES)
  .flatMap(([problem, shapes]) => shapes.split(" ").map((shape) => `${problem}:${shape}`))
  .filter((name) => new RegExp(flags.only).test(name));

// Workers are warm in the service, so the compiler's first pass is not counted.
await runInternal(BUILDERS.reset(80, 16, 1));
const runs = [];
for (const name of names) runs.push(await measure(name));
const byProblem = Object.keys(SHAPES).map((problem) => [problem, runs.filter((run) => run.problem === problem)]);
console.table(Object.fromEntries([...byProblem, ["all", runs]].map(([name, some]) => [name, summary(some)])));
console.log(`Geometric means over the formulas that took CaDiCaL ${MIN_SECONDS} to ${MAX_SECONDS} s.`);
