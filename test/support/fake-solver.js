// A program that stands in for cadical or depqbf, and misbehaves. Use:
//
//   const fake = fakeSolver(t, "hang");                       // removed when the test `t` ends
//   createBackends({ programs: { cadical: fake.path } });     // or put fake.folder first on PATH
//   await fake.started();                                     // its pid, once it has been asked to solve
//   fake.setMode("crash");                                    // for the runs from now on
//
// The modes are the keys of MODES. The folder holds it as both `cadical` and `depqbf`. It answers `--version` normally,
// except in the modes that begin with "version-".
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const HANG = "setTimeout(() => {}, 120_000);";

const MODES = {
  /** "Satisfiable", with every variable false. */
  "bad-model": "answer(true, 10);",
  /** "Unsatisfiable", with a proof that does not follow. */
  "bogus-proof": "prove([0x61, 2, 0, 0x61, 3, 0, 0x61, 0]); answer(false, 20);",
  "empty-proof": "answer(false, 20);",
  "wrong-exit": "answer(false, 10);",
  nonsense: 'console.log("lorem ipsum " + __filename); process.exitCode = 10;',
  flood: 'const more = () => process.stdout.write("c".repeat(1 << 20), more); more();',
  hang: HANG,
  /** Hangs in a child of its own, as under a wrapper script. `started` gives the child's pid. */
  "hang-in-child": `record(require("node:child_process").spawn(process.execPath, ["-e", "${HANG}"], { stdio: "inherit" }).pid);`,
  /** Takes 600 MB, then hangs. */
  "eat-memory": "const held = []; setInterval(() => held.length < 30 && held.push(Buffer.alloc(20e6, 1)), 5);",
  crash: 'process.kill(process.pid, "SIGKILL");',
  /** Says "unsatisfiable" only as DepQBF 6.03 would, which aborts without this flag. */
  "depqbf-6": 'args.includes("--no-dynamic-nenofex") ? answer(false, 20) : process.abort();',
  "version-hang": HANG,
  "version-nonsense": 'console.log("lorem ipsum");',
};

function script(mode) {
  if (!(mode in MODES)) throw new Error(`the fake solver has no mode ${mode}`);
  return `#!${process.execPath}
const fs = require("node:fs");
const args = process.argv.slice(2);
const quantified = args.includes("--qdo");
function record(pid) {
  fs.writeFileSync(__dirname + "/pid.new", String(pid));
  fs.renameSync(__dirname + "/pid.new", __dirname + "/pid");
}
function prove(bytes) {
  if (args.at(-1).startsWith("/")) fs.writeFileSync(args.at(-1), Buffer.from(bytes));
}
function answer(truth, exitCode) {
  const [, variables, clauses] = fs.readFileSync(0, "utf8").match(/^p cnf (\\d+) (\\d+)/m);
  const literals = truth ? Array.from({ length: Number(variables) }, (_, at) => -at - 1) : [];
  if (quantified) console.log(["s cnf " + [Number(truth), variables, clauses].join(" "), ...literals.map((l) => "V " + l + " 0")].join("\\n"));
  else console.log(truth ? "s SATISFIABLE\\nv " + literals.join(" ") + " 0" : "s UNSATISFIABLE");
  process.exitCode = exitCode;
}
if (args.includes("--version") && ${!mode.startsWith("version-")}) {
  console.log("${mode === "depqbf-6" ? "DepQBF 6.03" : "1.0.0"}");
} else {
  ${mode === "hang-in-child" ? "" : "record(process.pid);"}
  ${MODES[mode]}
}
`;
}

export function fakeSolver(t, mode) {
  const folder = mkdtempSync(join(tmpdir(), "fake-solver-"));
  const path = join(folder, "solver.cjs");
  const pidFile = join(folder, "pid");
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  const setMode = (next) => {
    rmSync(pidFile, { force: true });
    writeFileSync(`${path}.new`, script(next), { mode: 0o755 });
    renameSync(`${path}.new`, path);
  };
  const started = async () => {
    for (let tries = 0; tries < 1000 && !existsSync(pidFile); tries++) await sleep(10);
    return Number(readFileSync(pidFile, "utf8"));
  };
  setMode(mode);
  for (const name of ["cadical", "depqbf"]) symlinkSync(path, join(folder, name));
  return { path, folder, setMode, started };
}

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // An orphan that has ended stays a zombie until someone reaps it.
    return !existsSync("/proc/self") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/** Whether the process ends. The bound only keeps a failing test from hanging. */
export async function ends(pid) {
  for (let tries = 0; tries < 3000 && isRunning(pid); tries++) await sleep(10);
  return !isRunning(pid);
}
